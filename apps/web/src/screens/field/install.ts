/** Stores the app on the phone. Browsers allow that over https and on the server's own machine. */
export function install(): void {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator)) return;
  navigator.serviceWorker.register("/service-worker.js", { scope: "/field" }).catch(() => {});
}

export const mayNotify = (): boolean => "Notification" in window && Notification.permission === "granted";

export const canAskToNotify = (): boolean =>
  isSecureContext && "Notification" in window && Notification.permission === "default";

/** For a page that is open behind another app. Phones show a notification only through the service worker. */
export async function notify(title: string): Promise<void> {
  if (!document.hidden || !mayNotify()) return;
  const worker = await navigator.serviceWorker.getRegistration("/field");
  await worker?.showNotification(title, { icon: "/icon-192.png", requireInteraction: true });
}
