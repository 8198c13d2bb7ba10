import {
  type Id,
  type LookupList,
  type Lookups,
  type LookupValue,
  parseInput,
  type RouteName,
} from "@gripboard/contract";
import { valueNamed } from "@gripboard/formats";
import type { Db } from "../database/sql.ts";
import { badField, badFields } from "../refusal.ts";
import type { Outcome } from "./job.ts";

/*
 * Shared code for importing divisions, regions, departments, vehicles, teams and users. In all of them, an empty cell
 * keeps the stored value.
 */

/** Validates a row with the same schema as a request to this route. */
export function validateRow<Name extends RouteName>(route: Name, fields: object) {
  const body = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const parsed = parseInput(route, { params: { id: 1 }, query: {}, body });
  if ("input" in parsed) return parsed.input;
  throw badFields(parsed.errors);
}

export function lookupCodeFor(
  lists: Lookups,
  list: LookupList,
  name: string | undefined,
  path: string,
): string | undefined {
  const values: LookupValue[] = lists[list];
  const value = name && valueNamed(values, name);
  if (name && !value) throw badField(path, "not-in-list", { code: name.slice(0, 60), list });
  return value ? value.code : undefined;
}

type Named = { id: Id; code?: string | null; name?: string | null };

/** An index of records that finds one by its code, or else by its name if that is unique. */
export class Directory<Item extends Named> {
  readonly #byCode = new Map<string, Item>();
  readonly #byName = new Map<string, Item[]>();

  constructor(items: Item[]) {
    for (const item of items) this.add(item);
  }

  add(item: Item): void {
    if (item.code) this.#byCode.set(item.code.toLowerCase(), item);
    if (item.name)
      this.#byName.set(item.name.toLowerCase(), [
        ...this.findByName(item.name).filter(({ id }) => id !== item.id),
        item,
      ]);
  }

  /** Spreadsheets drop leading zeros, so a code without them also matches if the name is the same. */
  findByCode(code = "", name?: string): Item | undefined {
    return (
      this.#byCode.get(code.toLowerCase()) ??
      this.findByName(name).find((each) => each.code?.replace(/^0+(?=\d+$)/, "") === code)
    );
  }

  findByName(name = ""): Item[] {
    return this.#byName.get(name.toLowerCase()) ?? [];
  }

  /** Resolves a code or name to an id. If several records have the name, `isLikely` narrows them down. */
  idOf(written: string | null | undefined, path: string, isLikely = (_: Item) => true): Id | undefined {
    if (!written) return undefined;
    const codeMatch = this.findByCode(written);
    const nameMatches = this.findByName(written);
    const likely = nameMatches.length > 1 && nameMatches.some(isLikely) ? nameMatches.filter(isLikely) : nameMatches;
    const [only, another] = codeMatch ? [codeMatch] : likely;
    if (!only) throw badField(path, "no-such-code-or-name", { written: written.slice(0, 60) });
    if (another) throw badField(path, "ambiguous-name", { written: written.slice(0, 60) });
    return only.id;
  }
}

export const directoryOf = async (db: Db, table: string): Promise<Directory<Named>> =>
  new Directory(await db(table).select<Named[]>("id", "code", "name"));

export const outcomeOf = (isChanged: boolean): Outcome => (isChanged ? "changed" : "same");
