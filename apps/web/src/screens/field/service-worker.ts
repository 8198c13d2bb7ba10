import { installWorker } from "../../features/pages/push.ts";

/**
 * Registers the service worker that caches the app on the phone. Browsers only allow this over https or on localhost.
 */
export function registerServiceWorker(): void {
  if (import.meta.env.PROD && "serviceWorker" in navigator) installWorker().catch(() => {});
}

export const mayNotify = (): boolean => "Notification" in window && Notification.permission === "granted";

export const canAskToNotify = (): boolean =>
  isSecureContext && "Notification" in window && Notification.permission === "default";

/**
 * Shows a system notification when the page is in the background. Phones only allow that through the service worker.
 */
export async function notify(title: string): Promise<void> {
  if (!document.hidden || !mayNotify()) return;
  const worker = await navigator.serviceWorker.getRegistration("/field");
  await worker?.showNotification(title, { icon: "/icon-192.png", requireInteraction: true });
}
