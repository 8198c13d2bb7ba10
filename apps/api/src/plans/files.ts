import { isDeepStrictEqual } from "node:util";
import type { Id, ImportResult, Plan } from "@gripboard/contract";
import { type FiledPlan, layerOf, MAX_PLAN_FILE_BYTES, readImroi, type Vocabulary } from "@gripboard/formats";
import type { Db } from "../database/sql.ts";
import type { Context } from "../http/handlers.ts";
import { readUpload } from "../http/upload.ts";
import type { Tx } from "../journal/tx.ts";
import { getAllLists } from "../lookups/queries.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { addPlan, editPlan } from "./commands.ts";
import { checkItem, insertItem, settle } from "./items.ts";
import { itemsOfPlan, type PlanRecord, readPlans, selectPlans } from "./queries.ts";

export const vocabularyOf = async (db: Db): Promise<Vocabulary> => ({
  lists: await getAllLists(db),
  users: await db("users").select("id", "username"),
});

export async function* allPlans(services: Services, id?: Id): AsyncGenerator<Plan> {
  for (let after: Id | undefined = 0; after !== undefined; ) {
    const page = await readPlans(services, { role: "admin" }, { id, after, limit: 100, whole: true });
    yield* page;
    after = page.at(-1)?.id;
  }
}

/** Without a key, a plan is known by its name within this distance. */
const SAME_PLAN_M = 50;

async function storedAs(
  db: Db,
  { key, fields: { name, location, status } }: FiledPlan,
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

/** Replaces the layers that the file has, and leaves the others. Says whether anything differed. */
async function store(tx: Tx, filed: FiledPlan, { layers, vocabulary, timeZone, taken }: Run): Promise<boolean> {
  const stored = await storedAs(tx.db, filed, taken);
  const { id } = stored ?? (await addPlan(tx, filed.fields, timeZone, filed.key));
  taken.add(id);
  const isEdited = !stored || (await editPlan(tx, stored, filed.fields, timeZone));

  const replaced = (await itemsOfPlan(tx.db, id)).filter((item) => layers.has(layerOf(item, vocabulary.lists)));
  if (
    isDeepStrictEqual(
      replaced.map(({ id: _, ...item }) => item),
      filed.items,
    )
  )
    return isEdited;
  await tx
    .db("planItems")
    .whereIn(
      "id",
      replaced.map((item) => item.id),
    )
    .delete();
  for (const item of filed.items) await insertItem(tx, id, await checkItem(tx.db, item));
  await settle(tx, id);
  await tx.audit("plan.imported", id, { removed: replaced, added: filed.items });
  return true;
}

/** Thrown to end a dry run's transaction. */
const ONLY_TRIED = Symbol("only tried");

/** Each plan is one command, so that it is whole or untouched, and the desk never waits for more than one. */
export async function importPlans(
  services: Services,
  context: Context,
  dryRun: boolean,
  onProgress: (fraction: number) => void,
): Promise<ImportResult> {
  const { db, config } = services;
  const vocabulary = await vocabularyOf(db);
  const file = await readImroi(await readUpload(context.request, MAX_PLAN_FILE_BYTES), vocabulary, config.timeZone);
  const run = { layers: file.layers, vocabulary, timeZone: config.timeZone, taken: new Set<Id>() };
  const warnings = [...file.warnings];
  let imported = 0;
  for (const [index, filed] of file.plans.entries()) {
    await services
      .write({ userId: context.who.userId }, async (tx) => {
        if (await store(tx, filed, run)) imported += 1;
        if (dryRun) throw ONLY_TRIED;
        return 0;
      })
      .catch((error) => {
        if (error === ONLY_TRIED) return;
        if (!(error instanceof Refusal)) throw error;
        warnings.push({ row: filed.row, message: `Skipped the plan "${filed.fields.name}". ${error.message}` });
      });
    onProgress(index / file.plans.length);
  }
  return {
    imported,
    skipped: file.skipped + file.plans.length - imported,
    warnings,
    ...(dryRun && { preview: { plan: imported } }),
  };
}
