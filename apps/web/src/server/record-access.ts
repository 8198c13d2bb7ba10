import type { BodyOf, Id } from "@gripboard/contract";
import { api } from "./api.ts";

/* The server can't see what a screen does with data that it already has. Telling it must never hold up the work. */

export const recordOpening = (body: BodyOf<"recordOpening">): void =>
  void api.call("recordOpening", { body }, { keepalive: true }).catch(() => {});

export const recordExport = (what: string, incidentId?: Id): void =>
  void api.call("recordExport", { body: { what, incidentId } }, { keepalive: true }).catch(() => {});
