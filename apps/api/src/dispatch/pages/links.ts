import { createHmac, timingSafeEqual } from "node:crypto";
import type { Id } from "@gripboard/contract";
import { Refusal } from "../../platform/refusal.ts";

/** 132 bits, which leaves room in a text message. */
const SIGNATURE_LENGTH = 22;

/** The secret of a page's link follows from its id, so every channel and every retry carries the same one. */
export const secretOf = (pageId: Id, linkKey: string): string =>
  `${pageId}-${createHmac("sha256", linkKey).update(String(pageId)).digest("base64url").slice(0, SIGNATURE_LENGTH)}`;

export function pageIdIn(secret: string, linkKey: string): Id {
  const pageId = Number.parseInt(secret, 10);
  const given = Buffer.from(secret);
  const right = Buffer.from(secretOf(pageId, linkKey));
  if (given.length !== right.length || !timingSafeEqual(given, right)) throw new Refusal("unknown-page-link");
  return pageId;
}
