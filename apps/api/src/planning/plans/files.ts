import { isDeepStrictEqual } from "node:util";
import type { Message } from "@gripboard/contract";
import { type Id, MAX_PLAN_ITEMS, message, type Plan, type PlanItem } from "@gripboard/contract";
import { layerOf, type ParsedPlan, readPlanFile, type Vocabulary } from "@gripboard/formats";
import type { Db } from "../../platform/database/sql.ts";
import type { Imported, ImportJob, Outcome } from "../../platform/imports/job.ts";
import { outcomeOf } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { addPlan, editPlan } from "./commands.ts";
import { type FileScope, planReplacement } from "./imported-items.ts";
import { finishItemChange, insertItems } from "./items.ts";
import { itemsOfPlan, type PlanRecord, readPlans, selectPlans } from "./queries.ts";

const STAGED: StagedTables = { copied: ["plans", "plan_items"], dependsOn: ["plan"] };

export const vocabularyOf = async (db: Db): Promise<Vocabulary> => ({
  lists: await getAllLists(db),
  users: await db("users").select("id", "username"),
});

export async function* allPlans(services: Services<"db" | "clock">, id?: Id): AsyncGenerator<Plan> {
  for (let after: Id | undefined = 0; after !== undefined; ) {
    const page = await readPlans(services, { role: "admin" }, { id, after, limit: 100, whole: 100 });
    yield* page;
    after = page.at(-1)?.id;
  }
}

/** An imported plan without a key matches a stored plan of the same name within this distance. */
const SAME_PLAN_RADIUS_M = 50;

/** A file without the objects' layer has no point for a plan, but only for the things on its site. */
const SAME_SITE_RADIUS_M = 5000;

type ImportRun = FileScope & {
  vocabulary: Vocabulary;
  timeZone: string;
  matchedIds: Set<Id>;
};

async function findStoredPlan(
  db: Db,
  { key, isAddition, items, fields: { name, location, status, registerId = null } }: ParsedPlan,
  { matchedIds, isLenient }: ImportRun,
): Promise<PlanRecord | undefined> {
  if (key) return (await selectPlans(db).where({ key }))[0];
  const [lon, lat] = location.coordinates;
  const distance = db.raw("st_distancesphere(location, st_point(?, ?, 4326))", [lon, lat]);
  const isOnlyNamed = isAddition && !status;
  const radiusM = isOnlyNamed ? SAME_SITE_RADIUS_M : SAME_PLAN_RADIUS_M;
  const query = selectPlans(db).whereRaw("lower(name) = lower(?)", [name]);
  if (!isOnlyNamed || items.length > 0) query.whereRaw("? <= ?", [distance, radiusM]);
  if (isOnlyNamed) query.orderByRaw("?", [distance]);
  const sameName = await query.orderByRaw("status = ? desc, id", status ?? "");
  const found = sameName.find(({ id }) => !matchedIds.has(id));
  if (found || !isLenient || !registerId) return found;
  // An object in OIV has no key, and may have been renamed.
  const renamed = await selectPlans(db).where({ registerId }).whereRaw("? < 1", [distance]);
  return renamed.find(({ id }) => !matchedIds.has(id));
}

/** A file that only names a plan can bring its contacts, and one that has deleted it archives it. */
const additionsIn = ({ fields: { status, contacts } }: ParsedPlan) =>
  status ? { status } : { ...(contacts && { contacts }) };

type Stored = { outcome: Outcome; removed: PlanItem[]; lacksFloors: boolean };

/** Replaces the plan's items in the layers that the file has, and leaves the other layers alone. */
async function storePlan(tx: Tx, parsed: ParsedPlan, run: ImportRun): Promise<Stored | undefined> {
  const { vocabulary, timeZone, matchedIds } = run;
  if (parsed.items.length > MAX_PLAN_ITEMS) throw badField("", "too-many-plan-items", { limit: MAX_PLAN_ITEMS });
  const stored = await findStoredPlan(tx.db, parsed, run);
  const { status } = parsed.fields;
  if (parsed.isAddition && !stored && !status) throw badField("", "plan-objects-missing");
  if (parsed.isAddition && !stored) return undefined;
  const { id } = stored ?? (await addPlan(tx, parsed.fields, timeZone, parsed.key));
  matchedIds.add(id);
  const fields = parsed.isAddition ? additionsIn(parsed) : parsed.fields;
  const isEdited = !stored || (await editPlan(tx, stored, fields, timeZone));
  if (parsed.isAddition && status) return { outcome: outcomeOf(isEdited), removed: [], lacksFloors: false };

  const { replaced, items, removed, lacksFloors } = planReplacement(parsed.items, await itemsOfPlan(tx.db, id), run);
  const ids = replaced.map((item) => item.id);
  const before = replaced.map(({ id: _, ...item }) => item);
  if (isDeepStrictEqual(before, items)) return { outcome: stored ? outcomeOf(isEdited) : "new", removed, lacksFloors };
  await tx.db("planItems").whereIn("id", ids).delete();
  await insertItems(tx, id, items, vocabulary.lists);
  await finishItemChange(tx, id);
  await tx.audit("plan.imported", id, { removed: replaced, added: items });
  return { outcome: stored ? "changed" : "new", removed, lacksFloors };
}

const hazardsAmong = (items: PlanItem[], { lists }: Vocabulary): Message[] =>
  items
    .filter((item) => ["gevaarlijkestof", "dreiging"].includes(layerOf(item, lists)))
    .map((item) => {
      const text = item.label ?? (item.kind === "substance" ? `UN ${item.unNumber}` : undefined);
      return text === undefined ? message("a-threat") : message("as-said", { text });
    });

export async function importPlans(job: ImportJob): Promise<Imported> {
  const { db, config } = job.services;
  const vocabulary = await vocabularyOf(db);
  const file = await readPlanFile(await job.file(), vocabulary, config.timeZone, job.readContext);
  const importRun = { ...file, vocabulary, timeZone: config.timeZone, matchedIds: new Set<Id>() };
  await job.storeEach(
    STAGED,
    file.plans,
    async (tx, parsed) => {
      const { row, fields } = parsed;
      const stored = await storePlan(tx, parsed, importRun);
      if (!stored) return;
      const { outcome, removed, lacksFloors } = stored;
      if (lacksFloors) job.diagnostics.warn(row, "plan-floors-missing", { name: fields.name });
      const removedHazards = hazardsAmong(removed, vocabulary);
      if (removedHazards.length > 0)
        job.diagnostics.warn(row, "plan-hazards-removed", { name: fields.name, lost: removedHazards });
      job.addRow({
        row,
        label: fields.name,
        outcome,
        geometry: fields.location.coordinates.some(Boolean) ? fields.location : null,
      });
    },
    ({ fields }) => message("the-plan", { name: fields.name }),
  );
  const summary = job.summary("plan");
  return { ...summary, skipped: summary.skipped + file.skipped, warnings: [...file.warnings, ...summary.warnings] };
}
