import { pushKeys } from "@gripboard/contract";

export const installWorker = () => navigator.serviceWorker.register("/service-worker.js", { scope: "/field" });

/** An iPhone only has push for a site that was added to its Home Screen. */
export const canBePushedTo = (): boolean => "serviceWorker" in navigator && "PushManager" in window;

/** `navigator.serviceWorker.ready` only resolves on a page within the worker's scope. */
async function activeWorker(): Promise<ServiceWorkerRegistration> {
  const registration = await installWorker();
  const worker = registration.installing ?? registration.waiting;
  while (!registration.active && worker && worker.state !== "redundant")
    await new Promise((changed) => worker.addEventListener("statechange", changed, { once: true }));
  return registration;
}

/** This browser's push address, if it has one. */
export async function ownPushAddress(): Promise<string | null> {
  const registration = canBePushedTo() ? await navigator.serviceWorker.getRegistration("/field") : undefined;
  return (await registration?.pushManager.getSubscription())?.endpoint ?? null;
}

/** Must be called from a tap. Gives nothing if the user or the browser refuses notifications. */
export async function subscribe(applicationServerKey: string) {
  if ((await Notification.requestPermission()) !== "granted") return undefined;
  const { pushManager } = await activeWorker();
  // An earlier subscription may be bound to another key, or be one that the push service has dropped.
  await (await pushManager.getSubscription())?.unsubscribe();
  const subscription = await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
  return { address: subscription.endpoint, keys: pushKeys.parse(subscription.toJSON().keys) };
}
