import { isDeepStrictEqual } from "node:util";
import type { Message } from "@gripboard/contract";
import { type Id, MAX_PLAN_ITEMS, message, type NewPlanItem, type Plan, type PlanItem } from "@gripboard/contract";
import {
  layerOf,
  MAX_PLAN_FILE_BYTES,
  type ParsedPlan,
  type ParsedPlanItem,
  readImroi,
  type Vocabulary,
} from "@gripboard/formats";
import type { Db } from "../../platform/database/sql.ts";
import type { Imported, ImportJob, Outcome } from "../../platform/imports/job.ts";
import { outcomeOf } from "../../platform/imports/registers.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { addPlan, editPlan } from "./commands.ts";
import { finishItemChange, insertItems } from "./items.ts";
import { itemsOfPlan, type PlanRecord, readPlans, selectPlans } from "./queries.ts";

export const vocabularyOf = async (db: Db): Promise<Vocabulary> => ({
  lists: await getAllLists(db),
  users: await db("users").select("id", "username"),
});

export async function* allPlans(services: Services<"db" | "clock">, id?: Id): AsyncGenerator<Plan> {
  for (let after: Id | undefined = 0; after !== undefined; ) {
    const page = await readPlans(services, { role: "admin" }, { id, after, limit: 100, whole: true });
    yield* page;
    after = page.at(-1)?.id;
  }
}

/** Without a key, a plan is known by its name within this distance. */
const SAME_PLAN_M = 50;

async function findStoredPlan(
  db: Db,
  { key, fields: { name, location, status } }: ParsedPlan,
  taken: Set<Id>,
): Promise<PlanRecord | undefined> {
  if (key) return (await selectPlans(db).where({ key }))[0];
  const namesakes = await selectPlans(db)
    .whereRaw("lower(name) = lower(?) and st_distancesphere(location, st_point(?, ?, 4326)) <= ?", [
      name,
      ...location.coordinates,
      SAME_PLAN_M,
    ])
    .orderByRaw("status = ? desc, id", status ?? "");
  return namesakes.find(({ id }) => !taken.has(id));
}

type Run = { layers: ReadonlySet<string>; vocabulary: Vocabulary; timeZone: string; taken: Set<Id> };

/** A stored item is known again by its place and label, or else by one of the two. It keeps what the file doesn't say. */
function carryOver(filed: ParsedPlanItem[], stored: PlanItem[]): { items: NewPlanItem[]; gone: PlanItem[] } {
  const keysOf = (item: PlanItem | NewPlanItem) => {
    const what = `${item.kind} ${"type" in item && item.type}`;
    const where = JSON.stringify(item.geometry.coordinates);
    return [`${what} ${where} ${item.label}`, `${what} ${where}`, item.label && `${what} ${item.label}`];
  };
  const gone = new Map(stored.map((item) => [item, keysOf(item)]));
  const earlier = new Map<ParsedPlanItem, PlanItem>();
  for (const pass of [0, 1, 2]) {
    for (const each of filed.filter((one) => !earlier.has(one))) {
      const key = keysOf(each.item)[pass];
      const [found] = (key && [...gone].find(([, keys]) => keys[pass] === key)) || [];
      if (found && gone.delete(found)) earlier.set(each, found);
    }
  }
  const items = filed.map((each) => {
    const kept = Object.entries(earlier.get(each) ?? {}).filter(([field]) => each.omittedFields.includes(field));
    return { ...each.item, ...Object.fromEntries(kept) };
  });
  return { items, gone: [...gone.keys()] };
}

/** Replaces the layers that the file has, and leaves the others. */
async function store(
  tx: Tx,
  filed: ParsedPlan,
  { layers, vocabulary, timeZone, taken }: Run,
): Promise<{ outcome: Outcome; gone: PlanItem[] }> {
  if (filed.items.length > MAX_PLAN_ITEMS) throw badField("", "too-many-plan-items", { limit: MAX_PLAN_ITEMS });
  const stored = await findStoredPlan(tx.db, filed, taken);
  const { id } = stored ?? (await addPlan(tx, filed.fields, timeZone, filed.key));
  taken.add(id);
  const isEdited = !stored || (await editPlan(tx, stored, filed.fields, timeZone));

  const replaced = (await itemsOfPlan(tx.db, id)).filter((item) => layers.has(layerOf(item, vocabulary.lists)));
  const { items, gone } = carryOver(filed.items, replaced);
  const ids = replaced.map((item) => item.id);
  const before = replaced.map(({ id: _, ...item }) => item);
  if (isDeepStrictEqual(before, items)) return { outcome: stored ? outcomeOf(isEdited) : "new", gone };
  await tx.db("planItems").whereIn("id", ids).delete();
  await insertItems(tx, id, items, vocabulary.lists);
  await finishItemChange(tx, id);
  await tx.audit("plan.imported", id, { removed: replaced, added: items });
  return { outcome: stored ? "changed" : "new", gone };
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
  const file = await readImroi(await job.file(MAX_PLAN_FILE_BYTES), vocabulary, config.timeZone);
  const run = { layers: file.layers, vocabulary, timeZone: config.timeZone, taken: new Set<Id>() };
  await job.storeEach(
    file.plans,
    async (tx, filed) => {
      const { row, fields } = filed;
      const { outcome, gone } = await store(tx, filed, run);
      const lost = hazardsAmong(gone, vocabulary);
      if (lost.length > 0) job.diagnostics.warn(row, "plan-hazards-removed", { name: fields.name, lost });
      job.addRow({ row, label: fields.name, outcome, geometry: fields.location });
    },
    ({ fields }) => message("the-plan", { name: fields.name }),
  );
  const summary = job.summary("plan");
  return { ...summary, skipped: summary.skipped + file.skipped, warnings: [...file.warnings, ...summary.warnings] };
}
