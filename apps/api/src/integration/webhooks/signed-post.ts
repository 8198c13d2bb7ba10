import { createHmac } from "node:crypto";
import type { Instant } from "@gripboard/contract";
import type { Reach } from "../../platform/outbound/guard.ts";
import { type Failure, post, withTimeout } from "../../platform/outbound/post.ts";

const TIMEOUT_MS = 15_000;

export type WebhookMessage = { id: string; type: string; timestamp: Instant; data: object };

/** Posts as Standard Webhooks says. The receiver compares the signed time with its own clock, so it is the real time. */
export function postSigned(
  { url, secret }: { url: string; secret: string },
  { id, ...payload }: WebhookMessage,
  reach: Reach,
  stopped: AbortSignal,
): Promise<Failure | undefined> {
  const body = JSON.stringify(payload);
  const seconds = Math.floor(Date.now() / 1000);
  const key = Buffer.from(secret.slice("whsec_".length), "base64");
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": seconds,
    "webhook-signature": `v1,${createHmac("sha256", key).update(`${id}.${seconds}.${body}`).digest("base64")}`,
  };
  return withTimeout(TIMEOUT_MS, stopped, (signal) => post({ url, headers, body }, reach, signal));
}
