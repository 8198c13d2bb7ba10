import type { Id } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Response } from "express";
import { Refusal } from "../refusal.ts";

/** This only stops a program that has run away. */
const REQUESTS_PER_MINUTE = 30_000;

/** Gives a function that counts a request of a session or token, on this server. */
export function createRateLimit(): (credentialId: Id, response: Response) => void {
  const windows = new Map<Id, { endsMs: number; count: number }>();
  return (credentialId, response) => {
    const nowMs = performance.now();
    // They are in the order in which they end.
    for (const [id, { endsMs }] of windows) {
      if (endsMs > nowMs) break;
      windows.delete(id);
    }
    const window = windows.get(credentialId) ?? { endsMs: nowMs + MINUTE_MS, count: 0 };
    windows.set(credentialId, window);
    if (++window.count <= REQUESTS_PER_MINUTE) return;
    response.set("retry-after", String(Math.ceil((window.endsMs - nowMs) / 1000)));
    throw new Refusal("too-many-requests", { limit: REQUESTS_PER_MINUTE });
  };
}
