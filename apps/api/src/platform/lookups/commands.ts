import {
  type BodyOf,
  type ExtensibleList,
  type LookupList,
  type LookupValue,
  lookups,
  type PlannedAction,
} from "@gripboard/contract";
import { checkAction } from "../../dispatch/actions/checks.ts";
import { ifReferredTo } from "../database/faults.ts";
import { insertRow, toRow } from "../database/sql.ts";
import { changesIn } from "../journal/changes.ts";
import type { Tx } from "../journal/tx.ts";
import { badField, badFields, found, Refusal } from "../refusal.ts";
import { checkChoice, chooseValue, getValue, selectValues, tableOf } from "./queries.ts";
import { isMentioned, isNeeded } from "./uses.ts";

type Fields = Partial<BodyOf<"addLookupValue">>;

/** What a new value gets where its list has the field and the request doesn't. */
const DEFAULTS = {
  parentCode: null,
  active: true,
  usualProcesses: [],
  headline: false,
  unit: null,
  alarmLevel: null,
  norms: {},
  plans: {},
  service: null,
  concern: null,
  suppliesWater: false,
  scale: "general",
  takesDiagnosis: false,
  takesAddressKind: false,
  firstResponse: false,
  carriesPatients: false,
};

/** Leaves room to put a value between two others. */
const SORT_STEP = 10;

export async function addValue(tx: Tx, list: ExtensibleList, request: BodyOf<"addLookupValue">): Promise<void> {
  await checkFields(tx, list, request);
  const sortOrder = ((await selectValues(tx.db, list)).at(-1)?.sortOrder ?? 0) + SORT_STEP;
  const { data: value, error } = lookups.shape[list].element.safeParse({ ...DEFAULTS, sortOrder, ...request });
  if (error) throw badFields(error.issues.map(({ path, message }) => ({ path: path.join("."), message })));
  await checkParent(tx, list, value);
  await tx.audit("lookup.added", await insertRow(tx.db, tableOf(list), value), { list, ...value });
}

/** A list is two levels deep at most. Among the fields of disaster types, the second level is a choice's options. */
async function checkParent(tx: Tx, list: LookupList, value: LookupValue & { form?: string }): Promise<void> {
  const { code, parentCode, form } = value;
  const parent = parentCode ? await chooseValue(tx.db, list, parentCode, "parentCode") : undefined;
  if (parentCode === code) throw badField("parentCode", "own-parent");
  if (parent?.parentCode) throw badField("parentCode", "parent-has-parent");
  if (parent && (await selectValues(tx.db, list).where("parentCode", code)).length > 0)
    throw badField("parentCode", "has-children");
  if (list !== "disaster-fields") return;
  const isUnderChoice = parent && "form" in parent && parent.form === "choice";
  if (form === "option" ? !isUnderChoice : parent)
    throw badField("parentCode", "option-needs-choice");
}

async function checkFields(tx: Tx, list: LookupList, fields: Fields): Promise<void> {
  const foreign = Object.keys(fields).find((field) => !(field in lookups.shape[list].element.shape));
  if (foreign) throw badField(foreign, "list-lacks-field", { list });
  await checkChoice(tx.db, "disaster-types", fields.disasterType, "disasterType");
  await checkChoice(tx.db, "services", fields.service, "service");
  await checkChoice(tx.db, "process-clusters", fields.cluster, "cluster");
  await checkChoice(tx.db, "priorities", fields.defaultPriority, "defaultPriority");
  if (list === "call-types") await checkChoice(tx.db, "call-families", fields.family, "family");
  const references = [
    ["usualProcesses", fields.usualProcesses, "processes"],
    ["teams", fields.teams, "command-teams"],
    ["norms", fields.norms && Object.keys(fields.norms), "priorities"],
  ] as const;
  for (const [field, codes, source] of references) {
    const known = (await selectValues(tx.db, source)).map(({ code }) => code);
    const stray = codes?.find((code, index, all) => !known.includes(code) || all.indexOf(code) < index);
    if (stray) throw badField(field, "not-in-list-or-twice", { code: stray, list: source });
  }
}

export async function editValue(tx: Tx, list: LookupList, code: string, edits: BodyOf<"editLookupValue">) {
  const value = await getValue(tx.db, list, code);
  const changes = changesIn(edits, value);
  await checkFields(tx, list, changes);
  if (changes.parentCode !== undefined) await checkParent(tx, list, { ...value, parentCode: changes.parentCode });
  if (Object.keys(changes).length > 0) await store(tx, list, code, changes);
}

export async function removeValue(tx: Tx, list: LookupList, code: string): Promise<void> {
  const { labelEn, labelNl } = await getValue(tx.db, list, code);
  const inUse = new Refusal("value-in-use");
  if (await isMentioned(tx.db, list, code)) throw inUse;
  const [{ id }] = await tx.db(tableOf(list)).where({ code }).delete(["id"]).catch(ifReferredTo(inUse));
  if (isNeeded(list, code)) throw new Refusal("value-needed");
  await tx.audit("lookup.removed", id, { list, code, labelEn, labelNl });
}

export async function setResponsePlan(tx: Tx, type: string, scale: string, actions: PlannedAction[]): Promise<void> {
  const { plans } = await getValue(tx.db, "call-types", type);
  await getValue(tx.db, "scales", scale);
  for (const [index, action] of actions.entries()) {
    const path = `actions.${index}.`;
    if (actions.findIndex(({ kind }) => kind === action.kind) < index)
      throw badField(`${path}kind`, "twice-in-plan");
    await checkAction(tx.db, action, path);
  }
  await store(tx, "call-types", type, { plans: { ...plans, [scale]: actions } });
}

async function store(tx: Tx, list: LookupList, code: string, edits: object): Promise<void> {
  const [value] = await tx.db(tableOf(list)).where({ code }).update(toRow(tx.db, edits), ["id"]);
  await tx.audit("lookup.edited", found(value, "lookup value").id, { list, code, ...edits });
}
