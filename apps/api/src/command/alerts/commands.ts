import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { type Alert, type BodyOf, type Id, instantAt, usualCategory } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { getOpenIncident } from "../../dispatch/incidents/queries.ts";
import { sampleOf } from "../../dispatch/incidents/reporting.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

/* The routes validate each outline with `checkShape` before they call these commands. */

const DEFAULT_LIFETIME_MS = 360 * MINUTE_MS;

const defaultExpiry = (tx: Tx) => instantAt(Date.parse(tx.now) + DEFAULT_LIFETIME_MS);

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

/** Returns an alert's translations, including the Dutch text that `headlineNl` and `instructionNl` give. */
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
  const { id: incidentId, disasterType } = await getOpenIncident(tx.db, id);
  const category = usualCategory(disasterType, Boolean(await tx.db("plumes").where({ incidentId }).first("id")));
  const defaults = {
    category,
    severity: "Severe",
    event: null,
    senderName: null,
    response: "Shelter",
    areaName: request.headline,
    expiresAt: defaultExpiry(tx),
  } as const;
  const translations = translationsOf(request);
  return publish(tx, { ...defaults, ...request, translations, type: "Alert", firstId: null, incidentId, sender });
}

/** Selects the original alert that a message belongs to, with its updates and cancellation, the oldest first. */
export const messagesOf = (db: Db, { id, firstId }: Alert) =>
  selectEntities(db, "alert").whereRaw("? in (id, first_id)", firstId ?? id);

/** Updates or cancels an alert. The incident may be closed, since a public warning must always be correctable. */
export async function updateOrCancelAlert(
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
  // A translation must not contradict the English text, so a new English text drops the old translations.
  const isRewritten =
    (changes.headline ?? last.headline) !== last.headline ||
    (changes.instruction ?? last.instruction) !== last.instruction;
  const { nl } = last.translations;
  const editsDutch = nl && (changes.headlineNl || changes.instructionNl);
  const validTranslations = isRewritten ? { ...(editsDutch && { nl }) } : last.translations;
  const { id: _, ...previousFields } = last;
  return publish(tx, {
    ...previousFields,
    expiresAt: last.expiresAt > tx.now ? last.expiresAt : defaultExpiry(tx),
    ...changes,
    translations: translationsOf(changes, validTranslations),
    type,
    firstId: last.firstId ?? id,
  });
}
