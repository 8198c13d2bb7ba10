import type { Id } from "@gripboard/contract";
import {
  type BodyOf,
  type ExtensibleList,
  fieldErrorsOf,
  type LookupList,
  type LookupValue,
  labelFieldsOf,
  lookups,
} from "@gripboard/contract";
import { refuseIfReferenced } from "../database/faults.ts";
import type { Db } from "../database/sql.ts";
import { insertRow, toRow } from "../database/sql.ts";
import type { Context } from "../http/context.ts";
import { changesIn } from "../journal/changes.ts";
import { journalHead } from "../journal/entries.ts";
import type { Tx } from "../journal/tx.ts";
import { badField, badFields, found, Refusal } from "../refusal.ts";
import { applyLabels } from "./labels.ts";
import { checkChoice, chooseValue, getValue, selectValues, tableOf } from "./queries.ts";
import { isCodeInUse, isRequiredCode } from "./uses.ts";

type Fields = Partial<BodyOf<"addLookupValue">>;

/** Defaults for the fields that a request leaves out. Each list only takes those that it has. */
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
  standsInFor: null,
  commandTeam: null,
  disasterType: null,
  gripLevel: null,
  functionCode: null,
  dueSeconds: null,
};

/** Leaves room to put a value between two others. */
const SORT_STEP = 10;

export async function addValue(tx: Tx, list: ExtensibleList, request: BodyOf<"addLookupValue">): Promise<void> {
  await checkFields(tx, list, request);
  const sortOrder = ((await selectValues(tx.db, list)).at(-1)?.sortOrder ?? 0) + SORT_STEP;
  const { labels, otherFields } = applyLabels(request);
  const fields = { ...DEFAULTS, sortOrder, ...otherFields, ...labelFieldsOf(labels) };
  const { data: value, error } = lookups.shape[list].element.safeParse(fields);
  if (error) throw badFields(fieldErrorsOf(error.issues));
  await checkParent(tx, list, value);
  await checkStandIn(tx, value);
  const { labelEn: _en, labelNl: _nl, ...row } = value;
  await tx.audit("lookup.added", await insertRow(tx.db, tableOf(list), row), { list, ...value });
}

/** A list is at most two levels deep. In `disaster-fields`, the second level holds the options of a choice field. */
async function checkParent(tx: Tx, list: LookupList, value: LookupValue & { form?: string }): Promise<void> {
  const { code, parentCode, form } = value;
  const parent = parentCode ? await chooseValue(tx.db, list, parentCode, "parentCode") : undefined;
  if (parentCode === code) throw badField("parentCode", "own-parent");
  if (parent?.parentCode) throw badField("parentCode", "parent-has-parent");
  if (parent && (await selectValues(tx.db, list).where("parentCode", code)).length > 0)
    throw badField("parentCode", "has-children");
  if (list !== "disaster-fields") return;
  const isUnderChoice = parent && "form" in parent && parent.form === "choice";
  if (form === "option" ? !isUnderChoice : parent) throw badField("parentCode", "option-needs-choice");
}

async function checkStandIn(tx: Tx, type: { code: string; service?: string | null; standsInFor?: string | null }) {
  const other = type.standsInFor && (await chooseValue(tx.db, "team-types", type.standsInFor, "standsInFor"));
  if (other && (other.code === type.code || other.service !== type.service))
    throw badField("standsInFor", "stands-in-for-itself");
}

async function checkFields(tx: Tx, list: LookupList, fields: Fields): Promise<void> {
  const unknownField = Object.keys(fields).find((field) => !(field in lookups.shape[list].element.shape));
  if (unknownField) throw badField(unknownField, "list-lacks-field", { list });
  await checkChoice(tx.db, "disaster-types", fields.disasterType, "disasterType");
  await checkChoice(tx.db, "grip-levels", fields.gripLevel, "gripLevel");
  await checkChoice(tx.db, "functions", fields.functionCode, "functionCode");
  await checkChoice(tx.db, "services", fields.service, "service");
  await checkChoice(tx.db, "process-clusters", fields.cluster, "cluster");
  await checkChoice(tx.db, "priorities", fields.defaultPriority, "defaultPriority");
  await checkChoice(tx.db, "command-teams", fields.commandTeam, "commandTeam");
  if (list === "call-types") await checkChoice(tx.db, "call-families", fields.family, "family");
  const references = [
    ["usualProcesses", fields.usualProcesses, "processes"],
    ["teams", fields.teams, "command-teams"],
    ["norms", fields.norms && Object.keys(fields.norms), "priorities"],
  ] as const;
  for (const [field, codes, source] of references) {
    const known = (await selectValues(tx.db, source)).map(({ code }) => code);
    const invalidCode = codes?.find((code, index, all) => !known.includes(code) || all.indexOf(code) < index);
    if (invalidCode) throw badField(field, "not-in-list-or-twice", { code: invalidCode, list: source });
  }
}

export async function editValue(tx: Tx, list: LookupList, code: string, edits: BodyOf<"editLookupValue">) {
  const value = await getValue(tx.db, list, code);
  const { labels, logged, otherFields } = applyLabels(edits, value.labels);
  const changes = changesIn(otherFields, value);
  await checkFields(tx, list, changes);
  if (changes.parentCode !== undefined) await checkParent(tx, list, { ...value, parentCode: changes.parentCode });
  if (changes.standsInFor) await checkStandIn(tx, { ...value, ...changes });
  const entry = { ...changes, ...logged };
  if (Object.keys(entry).length > 0) await storeValue(tx, list, code, { ...changes, labels }, entry);
}

/** Searching the whole history for a value's uses is slow, so under the lock only the newest entries are searched. */
export async function removeValue(write: Context["write"], list: LookupList, code: string): Promise<void> {
  const inUse = new Refusal("value-in-use");
  let removed: { id: Id; labels: LookupValue["labels"]; searchedToSeq: number } | undefined;

  async function prepare(db: Db): Promise<void> {
    const { seq } = await journalHead(db);
    const [value] = await selectValues(db, list).where({ code });
    if (!value) return;
    if (await isCodeInUse(db, list, code)) throw inUse;
    const [{ id }] = await db(tableOf(list)).where({ code }).delete(["id"]).catch(refuseIfReferenced(inUse));
    removed = { id, labels: value.labels, searchedToSeq: seq };
  }

  async function command(tx: Tx): Promise<void> {
    const { id, labels, searchedToSeq } = found(removed, "lookup value");
    if (await isCodeInUse(tx.db, list, code, searchedToSeq)) throw inUse;
    if (isRequiredCode(list, code)) throw new Refusal("value-needed");
    await tx.audit("lookup.removed", id, { list, code, ...labelFieldsOf(labels) });
  }
  await write(command, { prepare });
}

export async function storeValue(tx: Tx, list: LookupList, code: string, edits: object, entry = edits): Promise<void> {
  const [value] = await tx.db(tableOf(list)).where({ code }).update(toRow(tx.db, edits), ["id"]);
  await tx.audit("lookup.edited", found(value, "lookup value").id, { list, code, ...entry });
}
