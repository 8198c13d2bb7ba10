import { type LookupList, type Lookups, lookupList, lookups, type ValueOf } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { badField, found } from "../refusal.ts";
import { labelledColumns } from "./labels.ts";

export const tableOf = (list: LookupList): string => list.replaceAll("-", "_");

export function selectValues<List extends LookupList>(db: Db, list: List) {
  return db(tableOf(list))
    .orderBy(["sortOrder", "id"])
    .select<ValueOf<List>[]>(labelledColumns(db, Object.keys(lookups.shape[list].element.shape)));
}

export async function getAllLists(db: Db): Promise<Lookups> {
  const lists = await Promise.all(lookupList.options.map(async (list) => [list, await selectValues(db, list)]));
  return lookups.parse(Object.fromEntries(lists));
}

/** Gets a value, retired or not, by a code that a record already holds. */
export async function getValue<List extends LookupList>(db: Db, list: List, code: string): Promise<ValueOf<List>> {
  const [value] = await selectValues(db, list).where("code", code);
  return found(value, "lookup value");
}

/** Gets the value, retired or not, that a request names in its field `path`. An unknown code is a field error. */
export async function knownValue<List extends LookupList>(db: Db, list: List, code: string, path: string) {
  const [value] = await selectValues(db, list).where("code", code);
  if (!value) throw badField(path, "not-in-list", { code, list });
  return value;
}

/** Like `knownValue`, but also refuses a retired value. */
export async function chooseValue<List extends LookupList>(db: Db, list: List, code: string, path: string) {
  const value = await knownValue(db, list, code, path);
  if (!value.active) throw badField(path, "retired-from-list", { code, list });
  return value;
}

/** As `chooseValue`, for a field that may be left out. */
export async function checkChoice(db: Db, list: LookupList, code: string | null | undefined, path: string) {
  if (code) await chooseValue(db, list, code, path);
}

/** Checks the codes that a request adds to a set. Those that were in it may have been retired since. */
export async function checkChoices(
  db: Db,
  list: LookupList,
  codes: string[] | undefined,
  path: string,
  had: string[] = [],
) {
  for (const code of codes ?? []) if (!had.includes(code)) await chooseValue(db, list, code, path);
}
