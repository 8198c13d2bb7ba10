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

/* What the imports of divisions, regions, departments, vehicles, teams and users share. An empty cell erases nothing. */

/** A row must pass what a request to this route must. */
export function validateRow<Name extends RouteName>(route: Name, fields: object) {
  const body = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const parsed = parseInput(route, { params: { id: 1 }, query: {}, body });
  if ("input" in parsed) return parsed.input;
  throw badFields(parsed.errors);
}

export function codeIn(lists: Lookups, list: LookupList, name: string | undefined, path: string): string | undefined {
  const values: LookupValue[] = lists[list];
  const value = name && valueNamed(values, name);
  if (name && !value) throw badField(path, "not-in-list", { code: name.slice(0, 60), list });
  return value ? value.code : undefined;
}

type Named = { id: Id; code?: string | null; name?: string | null };

/** Finds a thing by its code, or else by its name, if no other has that name. */
export class Directory<Thing extends Named> {
  readonly #byCode = new Map<string, Thing>();
  readonly #byName = new Map<string, Thing[]>();

  constructor(things: Thing[]) {
    for (const thing of things) this.add(thing);
  }

  add(thing: Thing): void {
    if (thing.code) this.#byCode.set(thing.code.toLowerCase(), thing);
    if (thing.name)
      this.#byName.set(thing.name.toLowerCase(), [
        ...this.named(thing.name).filter(({ id }) => id !== thing.id),
        thing,
      ]);
  }

  /** A spreadsheet drops the zeros that a code begins with. With the same name, it is still the same thing. */
  coded(code = "", name?: string): Thing | undefined {
    return (
      this.#byCode.get(code.toLowerCase()) ??
      this.named(name).find((each) => each.code?.replace(/^0+(?=\d+$)/, "") === code)
    );
  }

  named(name = ""): Thing[] {
    return this.#byName.get(name.toLowerCase()) ?? [];
  }

  /** Of namesakes, `isLikely` may leave one. */
  idOf(written: string | null | undefined, path: string, isLikely = (_: Thing) => true): Id | undefined {
    if (!written) return undefined;
    const coded = this.coded(written);
    const named = this.named(written);
    const [only, another] = coded ? [coded] : named.length > 1 && named.some(isLikely) ? named.filter(isLikely) : named;
    if (!only) throw badField(path, "no-such-code-or-name", { written: written.slice(0, 60) });
    if (another) throw badField(path, "ambiguous-name", { written: written.slice(0, 60) });
    return only.id;
  }
}

export const directoryOf = async (db: Db, table: string): Promise<Directory<Named>> =>
  new Directory(await db(table).select<Named[]>("id", "code", "name"));

export const outcomeOf = (isChanged: boolean): Outcome => (isChanged ? "changed" : "same");
