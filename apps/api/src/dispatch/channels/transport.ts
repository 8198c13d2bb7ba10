import { isDeepStrictEqual } from "node:util";
import type { ChannelKind } from "@gripboard/contract";
import type { Reach } from "../../platform/outbound/guard.ts";
import { notAllowed, post, withTimeout } from "../../platform/outbound/post.ts";
import { gatewayPost } from "./gateway.ts";
import { type Mailer, openMailer } from "./mail.ts";
import { ntfyPost } from "./ntfy.ts";
import type { Outgoing } from "./outgoing.ts";
import { isKnownPushService, pushPost } from "./push.ts";
import type { Paging } from "./settings.ts";

const TIMEOUT_MS = 10_000;

function postFor(kind: ChannelKind, outgoing: Outgoing, { settings, vapidKeys }: Paging) {
  const { push, ntfy, gateway } = settings;
  const { address, keys } = outgoing;
  if (kind === "ntfy") return ntfy && ntfyPost(outgoing, ntfy);
  if (kind === "gateway") return gateway && gatewayPost(outgoing, gateway);
  const isAllowed = kind === "push" && push && isKnownPushService(address, push.extraServices);
  return isAllowed && keys && vapidKeys && pushPost(outgoing, keys, push, vapidKeys);
}

/** Hands a page to a channel of any kind. */
export function createTransport(reach: Reach) {
  let mailer: Mailer | undefined;
  return {
    async send(kind: ChannelKind, outgoing: Outgoing, paging: Paging, stopped: AbortSignal) {
      const { mail } = paging.settings;
      if (kind !== "mail" || !mail) {
        const request = postFor(kind, outgoing, paging);
        return request ? withTimeout(TIMEOUT_MS, stopped, (signal) => post(request, reach, signal)) : notAllowed(kind);
      }
      if (!mailer || !isDeepStrictEqual(mailer.settings, mail)) {
        mailer?.close();
        mailer = openMailer(mail, reach, TIMEOUT_MS);
      }
      const { send } = mailer;
      return withTimeout(2 * TIMEOUT_MS, stopped, (signal) => send(outgoing, signal));
    },
    close: () => mailer?.close(),
  };
}
