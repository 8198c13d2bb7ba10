import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type Alert, type BodyOf, type Id, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { getOpenIncident } from "../../dispatch/incidents/queries.ts";
import { sampleOf } from "../../dispatch/incidents/reporting.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

/* The outlines that these commands get have passed `checkShape`. */

const USUAL_LIFE_MS = 360 * MINUTE_MS;

const usualEnd = (tx: Tx) => instantAt(Date.parse(tx.now) + USUAL_LIFE_MS);

type AlertFields = Omit<
  Alert,
  "id" | "identifier" | "author" | "observedAt" | "recordedAt" | "headlineNl" | "instructionNl"
>;

async function publish(tx: Tx, fields: AlertFields): Promise<Alert> {
  if (fields.expiresAt <= tx.now) throw badField("expiresAt", "not-in-the-future");
  const sample = await sampleOf(tx, await tx.get("incident", fields.incidentId), tx.now);
  const { headline: headlineNl = null, instruction: instructionNl = null } = fields.translations.nl ?? {};
  return tx.create("alert", "alert.sent", {
    ...fields,
    ...sample,
    headlineNl,
    instructionNl,
    identifier: randomUUID(),
  });
}

type Texts = Pick<BodyOf<"updateAlert">, "translations" | "headlineNl" | "instructionNl">;

/** Applies the Dutch text, which a request can also give in fields of its own. */
function translationsOf(
  { headlineNl, instructionNl, ...request }: Texts,
  existing: Alert["translations"] = {},
): Alert["translations"] {
  const translations = request.translations ?? existing;
  if (Object.hasOwn(translations, "en")) throw badField("translations.en", "given-twice", { field: "headline" });
  if (!headlineNl && !instructionNl) return translations;
  const headline = headlineNl ?? translations.nl?.headline;
  const instruction = instructionNl ?? translations.nl?.instruction;
  if (!headline || !instruction) throw badField(headline ? "instructionNl" : "headlineNl", "dutch-text-incomplete");
  const nl = { headline, instruction };
  if (request.translations?.nl && !isDeepStrictEqual(request.translations.nl, nl)) {
    throw badField("translations.nl", "given-twice", { field: "headlineNl" });
  }
  return { ...translations, nl };
}

export async function sendAlert(tx: Tx, id: Id, request: BodyOf<"sendAlert">, sender: string): Promise<Alert> {
  const { id: incidentId } = await getOpenIncident(tx.db, id);
  const defaults = { response: "Shelter", areaName: request.headline, expiresAt: usualEnd(tx) } as const;
  const translations = translationsOf(request);
  return publish(tx, { ...defaults, ...request, translations, type: "Alert", firstId: null, incidentId, sender });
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
  // A translation must never say something else than the English text, so a new English text drops the old ones.
  const isRewritten =
    (changes.headline ?? last.headline) !== last.headline ||
    (changes.instruction ?? last.instruction) !== last.instruction;
  const { nl } = last.translations;
  const editsDutch = nl && (changes.headlineNl || changes.instructionNl);
  const stillValid = isRewritten ? { ...(editsDutch && { nl }) } : last.translations;
  const { id: _, ...kept } = last;
  return publish(tx, {
    ...kept,
    expiresAt: last.expiresAt > tx.now ? last.expiresAt : usualEnd(tx),
    ...changes,
    translations: translationsOf(changes, stillValid),
    type,
    firstId: last.firstId ?? id,
  });
}
