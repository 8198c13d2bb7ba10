import { randomUUID } from "node:crypto";
import { type Alert, type BodyOf, type Id, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { getOpenIncident } from "../../dispatch/incidents/queries.ts";
import { sampleOf } from "../../dispatch/incidents/reporting.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

/* The outlines that these commands get have passed `checkShape`. */

const USUAL_LIFE_MS = 360 * MINUTE_MS;

const usualEnd = (tx: Tx) => instantAt(Date.parse(tx.now) + USUAL_LIFE_MS);

type Message = Omit<Alert, "id" | "identifier" | "author" | "observedAt" | "recordedAt">;

async function publish(tx: Tx, message: Message): Promise<Alert> {
  if (message.expiresAt <= tx.now) throw badField("expiresAt", "not-in-the-future");
  if (!message.headlineNl !== !message.instructionNl) {
    throw badField(
      message.headlineNl ? "instructionNl" : "headlineNl",
      "dutch-text-incomplete",
    );
  }
  const sample = await sampleOf(tx, await tx.get("incident", message.incidentId), tx.now);
  return tx.create("alert", "alert.sent", { ...message, ...sample, identifier: randomUUID() });
}

export async function sendAlert(tx: Tx, id: Id, request: BodyOf<"sendAlert">, sender: string): Promise<Alert> {
  const { id: incidentId } = await getOpenIncident(tx.db, id);
  const usual = {
    response: "Shelter",
    headlineNl: null,
    instructionNl: null,
    areaName: request.headline,
    expiresAt: usualEnd(tx),
  } as const;
  return publish(tx, { ...usual, ...request, type: "Alert", firstId: null, incidentId, sender });
}

/** All messages of the warning that one is part of, the oldest first. */
export const messagesOf = (db: Db, { id, firstId }: Alert) =>
  selectEntities(db, "alert").whereRaw("? in (id, first_id)", firstId ?? id);

/** It works on a closed incident too: a warning that is out must always be possible to put right. */
export async function followUp(
  tx: Tx,
  id: Id,
  type: "Update" | "Cancel",
  changes: BodyOf<"updateAlert"> = {},
): Promise<Alert> {
  const last = await tx.get("alert", id);
  if (last.type === "Cancel" || (await messagesOf(tx.db, last)).at(-1)?.id !== id)
    throw new Refusal("alert-superseded");
  if (changes.response && changes.response !== last.response && !changes.instruction)
    throw badField("instruction", "advice-needs-instruction");
  // The two languages must never say different things.
  const isRewritten =
    (changes.headline ?? last.headline) !== last.headline ||
    (changes.instruction ?? last.instruction) !== last.instruction;
  const dutch = isRewritten &&
    !changes.headlineNl &&
    !changes.instructionNl && { headlineNl: null, instructionNl: null };
  const { id: _, ...kept } = last;
  return publish(tx, {
    ...kept,
    expiresAt: last.expiresAt > tx.now ? last.expiresAt : usualEnd(tx),
    ...dutch,
    ...changes,
    type,
    firstId: last.firstId ?? id,
  });
}
