import { type BodyOf, type LookupList, lookups, type OpenList, type PlannedAction } from "@gripboard/contract";
import { checkAction } from "../actions/checks.ts";
import { insertRow, toRow } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";
import { badField, badFields, found } from "../refusal.ts";
import { checkChoice, chooseValue, getValue, selectValues, tableOf } from "./queries.ts";

/** What a new value gets where its list has the field and the request doesn't. */
const DEFAULTS = { parentCode: null, active: true, usualProcesses: [], headline: false, unit: null, alarmLevel: null };

/** Leaves room to put a value between two others. */
const SORT_STEP = 10;

export async function addValue(tx: Tx, list: OpenList, request: BodyOf<"addLookupValue">): Promise<void> {
  await checkFields(tx, list, request);
  const sortOrder = ((await selectValues(tx.db, list)).at(-1)?.sortOrder ?? 0) + SORT_STEP;
  const { data: value, error } = lookups.shape[list].element.safeParse({ ...DEFAULTS, sortOrder, ...request });
  if (error) throw badFields(error.issues.map(({ path, message }) => ({ path: path.join("."), message })));
  await checkPlace(tx, list, request);
  await tx.audit("lookup.added", await insertRow(tx.db, tableOf(list), value), { list, ...value });
}

/** A subtype stands under a type and an option under a choice, and nothing under those. */
async function checkPlace(tx: Tx, list: OpenList, { parentCode, form, disasterType }: BodyOf<"addLookupValue">) {
  await checkChoice(tx.db, "disaster-types", disasterType, "disasterType");
  const parent = parentCode ? await chooseValue(tx.db, list, parentCode, "parentCode") : undefined;
  if (parent?.parentCode) throw badField("parentCode", "Has a parent itself");
  if (list !== "disaster-fields") return;
  const isUnderChoice = parent && "form" in parent && parent.form === "choice";
  if (form === "option" ? !isUnderChoice : parent)
    throw badField("parentCode", "An option, and only that, stands under a choice");
}

async function checkFields(tx: Tx, list: LookupList, fields: BodyOf<"editLookupValue">): Promise<void> {
  const foreign = Object.keys(fields).find((field) => !(field in lookups.shape[list].element.shape));
  if (foreign) throw badField(foreign, `The list ${list} has no such field`);
  const references = [
    ["usualProcesses", fields.usualProcesses, "processes"],
    ["teams", fields.teams, "command-teams"],
    ["norms", fields.norms && Object.keys(fields.norms), "priorities"],
  ] as const;
  for (const [field, codes, source] of references) {
    const known = (await selectValues(tx.db, source)).map(({ code }) => code);
    const stray = codes?.find((code, index, all) => !known.includes(code) || all.indexOf(code) < index);
    if (stray) throw badField(field, `“${stray}” is not in the list ${source}, or is named twice`);
  }
}

export async function editValue(tx: Tx, list: LookupList, code: string, edits: BodyOf<"editLookupValue">) {
  await checkFields(tx, list, edits);
  if (Object.keys(edits).length > 0) await store(tx, list, code, edits);
}

export async function setResponsePlan(tx: Tx, type: string, scale: string, actions: PlannedAction[]): Promise<void> {
  const { plans } = await getValue(tx.db, "call-types", type);
  await getValue(tx.db, "scales", scale);
  for (const [index, action] of actions.entries()) {
    const path = `actions.${index}.`;
    if (actions.findIndex(({ kind }) => kind === action.kind) < index)
      throw badField(`${path}kind`, "Stands in the plan twice");
    await checkAction(tx.db, action, path);
  }
  await store(tx, "call-types", type, { plans: { ...plans, [scale]: actions } });
}

async function store(tx: Tx, list: LookupList, code: string, edits: object): Promise<void> {
  const [value] = await tx.db(tableOf(list)).where({ code }).update(toRow(tx.db, edits), ["id"]);
  await tx.audit("lookup.edited", found(value, "lookup value").id, { list, code, ...edits });
}
