import { ECDH } from "node:crypto";
import type { PagingSettings, PushedPage, PushKeys } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { LRUCache } from "lru-cache";
import { encrypt, getVapidHeaders } from "web-push";
import type { Post } from "../../platform/outbound/post.ts";
import type { Outgoing } from "./outgoing.ts";

type Settings = NonNullable<PagingSettings["push"]>;
type VapidKeys = { publicKey: string; privateKey: string };

/** The push services of Chrome, Firefox, Safari and Edge. */
const KNOWN_HOSTS =
  /^(fcm\.googleapis\.com|([\w-]+\.)+(push\.services\.mozilla\.com|push\.apple\.com|notify\.windows\.com))$/;

/** A push address comes from a user, who must not get to choose where this server connects. */
export function isKnownPushService(address: string, extraServices: string[]): boolean {
  const { protocol, host, origin, username, password } = new URL(address);
  if (username || password) return false;
  return (
    (protocol === "https:" && KNOWN_HOSTS.test(host)) || extraServices.some((url) => new URL(url).origin === origin)
  );
}

export function isUsableKey({ p256dh }: PushKeys): boolean {
  try {
    return Boolean(ECDH.convertKey(p256dh, "prime256v1", "base64url"));
  } catch {
    return false;
  }
}

/** Signing takes longer than encrypting, and a signature lasts twelve hours. */
const authorizations = new LRUCache<string, string>({ max: 100, ttl: HOUR_MS });

function authorizationFor(origin: string, { contact }: Settings, { publicKey, privateKey }: VapidKeys): string {
  const key = `${origin} ${contact} ${publicKey}`;
  const cached = authorizations.get(key);
  if (cached) return cached;
  const { Authorization } = getVapidHeaders(origin, `mailto:${contact}`, publicKey, privateKey, "aes128gcm");
  authorizations.set(key, Authorization);
  return Authorization;
}

export function pushPost(outgoing: Outgoing, keys: PushKeys, settings: Settings, vapidKeys: VapidKeys): Post {
  const { id, address, title, body, secret, actions, secondsLeft } = outgoing;
  const payload: PushedPage = { title, body, secret, actions };
  return {
    url: address,
    headers: {
      authorization: authorizationFor(new URL(address).origin, settings, vapidKeys),
      "content-type": "application/octet-stream",
      "content-encoding": "aes128gcm",
      ttl: secondsLeft,
      urgency: "high",
      topic: id,
    },
    body: encrypt(keys.p256dh, keys.auth, JSON.stringify(payload), "aes128gcm").cipherText,
  };
}
