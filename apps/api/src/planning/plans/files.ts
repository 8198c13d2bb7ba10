import { isDeepStrictEqual } from "node:util";
import type { Message } from "@gripboard/contract";
import { type Id, MAX_PLAN_ITEMS, message, type NewPlanItem, type Plan, type PlanItem } from "@gripboard/contract";
import { layerOf, type ParsedPlan, type ParsedPlanItem, readImroi, type Vocabulary } from "@gripboard/formats";
import type { Db } from "../../platform/database/sql.ts";
import type { Imported, ImportJob, Outcome } from "../../platform/imports/job.ts";
import { outcomeOf } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { addPlan, editPlan } from "./commands.ts";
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

async function findStoredPlan(
  db: Db,
  { key, fields: { name, location, status } }: ParsedPlan,
  matchedIds: Set<Id>,
): Promise<PlanRecord | undefined> {
  if (key) return (await selectPlans(db).where({ key }))[0];
  const sameName = await selectPlans(db)
    .whereRaw("lower(name) = lower(?) and st_distancesphere(location, st_point(?, ?, 4326)) <= ?", [
      name,
      ...location.coordinates,
      SAME_PLAN_RADIUS_M,
    ])
    .orderByRaw("status = ? desc, id", status ?? "");
  return sameName.find(({ id }) => !matchedIds.has(id));
}

type ImportRun = { layers: ReadonlySet<string>; vocabulary: Vocabulary; timeZone: string; matchedIds: Set<Id> };

/**
 * Matches each imported item to a stored one by position and label, or else by either of them. A matched item keeps the
 * fields that the file omits.
 */
function matchStoredItems(parsed: ParsedPlanItem[], stored: PlanItem[]): { items: NewPlanItem[]; removed: PlanItem[] } {
  const keysOf = (item: PlanItem | NewPlanItem) => {
    const what = `${item.kind} ${"type" in item && item.type}`;
    const where = JSON.stringify(item.geometry.coordinates);
    return [`${what} ${where} ${item.label}`, `${what} ${where}`, item.label && `${what} ${item.label}`];
  };
  const removed = new Map(stored.map((item) => [item, keysOf(item)]));
  const matches = new Map<ParsedPlanItem, PlanItem>();
  for (const pass of [0, 1, 2]) {
    for (const each of parsed.filter((one) => !matches.has(one))) {
      const key = keysOf(each.item)[pass];
      const [found] = (key && [...removed].find(([, keys]) => keys[pass] === key)) || [];
      if (found && removed.delete(found)) matches.set(each, found);
    }
  }
  const items = parsed.map((each) => {
    const kept = Object.entries(matches.get(each) ?? {}).filter(([field]) => each.omittedFields.includes(field));
    return { ...each.item, ...Object.fromEntries(kept) };
  });
  return { items, removed: [...removed.keys()] };
}

/** Replaces the plan's items in the layers that the file has, and leaves the other layers alone. */
async function storePlan(
  tx: Tx,
  parsed: ParsedPlan,
  { layers, vocabulary, timeZone, matchedIds }: ImportRun,
): Promise<{ outcome: Outcome; removed: PlanItem[] }> {
  if (parsed.items.length > MAX_PLAN_ITEMS) throw badField("", "too-many-plan-items", { limit: MAX_PLAN_ITEMS });
  const stored = await findStoredPlan(tx.db, parsed, matchedIds);
  const { id } = stored ?? (await addPlan(tx, parsed.fields, timeZone, parsed.key));
  matchedIds.add(id);
  const isEdited = !stored || (await editPlan(tx, stored, parsed.fields, timeZone));

  const replaced = (await itemsOfPlan(tx.db, id)).filter((item) => layers.has(layerOf(item, vocabulary.lists)));
  const { items, removed } = matchStoredItems(parsed.items, replaced);
  const ids = replaced.map((item) => item.id);
  const before = replaced.map(({ id: _, ...item }) => item);
  if (isDeepStrictEqual(before, items)) return { outcome: stored ? outcomeOf(isEdited) : "new", removed };
  await tx.db("planItems").whereIn("id", ids).delete();
  await insertItems(tx, id, items, vocabulary.lists);
  await finishItemChange(tx, id);
  await tx.audit("plan.imported", id, { removed: replaced, added: items });
  return { outcome: stored ? "changed" : "new", removed };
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
  const file = await readImroi(await job.file(), vocabulary, config.timeZone);
  const importRun = { layers: file.layers, vocabulary, timeZone: config.timeZone, matchedIds: new Set<Id>() };
  await job.storeEach(
    STAGED,
    file.plans,
    async (tx, parsed) => {
      const { row, fields } = parsed;
      const { outcome, removed } = await storePlan(tx, parsed, importRun);
      const removedHazards = hazardsAmong(removed, vocabulary);
      if (removedHazards.length > 0)
        job.diagnostics.warn(row, "plan-hazards-removed", { name: fields.name, lost: removedHazards });
      job.addRow({ row, label: fields.name, outcome, geometry: fields.location });
    },
    ({ fields }) => message("the-plan", { name: fields.name }),
  );
  const summary = job.summary("plan");
  return { ...summary, skipped: summary.skipped + file.skipped, warnings: [...file.warnings, ...summary.warnings] };
}
