import { type Substance, substance } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { allLabelsSql, labelledColumns } from "../../platform/lookups/labels.ts";
import { badField } from "../../platform/refusal.ts";

const selectSubstances = (db: Db) =>
  db("substances").select<Substance[]>(labelledColumns(db, Object.keys(substance.shape)));

export async function chooseSubstance(db: Db, unNumber: string): Promise<Substance> {
  const [found] = await selectSubstances(db).where({ unNumber });
  if (!found) throw badField("unNumber", "unknown-substance", { unNumber });
  return found;
}

const MAX_WORDS = 8;

export function searchSubstances(db: Db, searchText: string, limit: number): Promise<Substance[]> {
  const words = searchText
    .toLowerCase()
    .replace(/^un ?(?=\d)/, "")
    .split(/\s+/)
    .slice(0, MAX_WORDS);
  const query = selectSubstances(db);
  for (const word of words)
    query.whereRaw(`strpos(lower(concat_ws(' ', un_number, ${allLabelsSql("substances")}, other_names)), ?) > 0`, word);
  return query
    .orderByRaw(
      "un_number = lpad(:first, 4, '0') desc, molar_mass_g is null, starts_with(lower(labels ->> 'en'), :first) desc, un_number",
      { first: words[0] ?? "" },
    )
    .limit(limit);
}
