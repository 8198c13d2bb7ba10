/// <reference lib="webworker" />

import type { PushedPage } from "@gripboard/contract";

declare const self: ServiceWorkerGlobalScope;

const post = (secret: string, step: "progress" | "answer", body: object) =>
  fetch(`/api/page-links/${secret}/${step}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(10_000),
  }).then(
    ({ ok }) => ok,
    () => false,
  );

self.addEventListener("push", (event) => {
  const page: PushedPage = event.data?.json();
  const options = {
    body: page.body,
    data: page,
    // A page that is pushed twice replaces itself.
    tag: page.secret,
    icon: "/icon-192.png",
    requireInteraction: true,
    vibrate: [400, 150, 400, 150, 400],
    actions: page.actions.map(({ title }, index) => ({ action: String(index), title })),
  };
  event.waitUntil(
    Promise.all([
      self.registration.showNotification(page.title, options),
      post(page.secret, "progress", { step: "received" }),
    ]),
  );
});

/** A button answers without opening anything. If that fails, the page opens, so that nobody believes they have answered. */
async function follow(page: PushedPage | null, action: string): Promise<unknown> {
  if (!page) {
    const [open] = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
    return open ? open.focus() : self.clients.openWindow("/field");
  }
  const answer = action ? page.actions[Number(action)]?.body : undefined;
  return (answer && (await post(page.secret, "answer", answer))) || self.clients.openWindow(`/page#${page.secret}`);
}

self.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(follow(event.notification.data, event.action));
});
