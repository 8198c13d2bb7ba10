import { isDeepStrictEqual } from "node:util";
import type { Facts } from "@gripboard/contract";
import { factsOf } from "@gripboard/contract";
import type { FactSource, Severities, TEXT_FIELDS } from "./consolidate.ts";
import { consolidate } from "./consolidate.ts";
import { LINE_BREAK, SLASH, withdraw } from "./joined-text.ts";

const inAnyOrder = (rows: object[]) => rows.map((row) => JSON.stringify(Object.entries(row).sort())).sort();

/**
 * An incident's facts without those that only the `leaving` reports gave. Where a dispatcher has edited a list or a
 * number since, only what is plainly theirs goes.
 */
export function withoutReports(
  known: FactSource,
  leaving: FactSource[],
  staying: FactSource[],
  severities: Severities,
): Facts {
  const existing = factsOf(known);
  const gone = leaving.map(factsOf);
  const kept = staying.map(factsOf);
  const without = consolidate(kept, severities);
  const withAll = consolidate([...kept, ...gone], severities);

  function text(field: (typeof TEXT_FIELDS)[number]): string | null {
    const others = kept.map((source) => source[field]);
    return gone.reduce((rest, source) => withdraw(rest, source[field], others, LINE_BREAK), existing[field]);
  }

  function rows<Key extends "cargo" | "note", Row extends Record<Key, string | null>>(
    rowsOf: (facts: Facts) => Row[],
    key: Key,
  ): Row[] {
    if (isDeepStrictEqual(inAnyOrder(rowsOf(existing)), inAnyOrder(rowsOf(withAll)))) return rowsOf(without);
    const others = kept.flatMap(rowsOf);
    const otherTexts = others.map((row) => row[key]);
    return gone.flatMap(rowsOf).reduce((rest, told) => {
      const isOnlyTheirs = rest.length > rowsOf(without).length && !others.some((row) => isDeepStrictEqual(row, told));
      const index = isOnlyTheirs ? rest.findLastIndex((row) => isDeepStrictEqual(row, told)) : -1;
      if (index >= 0) return rest.toSpliced(index, 1);
      return rest.map((row) => ({ ...row, [key]: withdraw(row[key], told[key], otherTexts, SLASH) }));
    }, rowsOf(existing));
  }

  return {
    description: text("description"),
    hazards: text("hazards"),
    extra: text("extra"),
    vehicles: rows(({ vehicles }) => vehicles, "cargo"),
    peopleCount: (existing.peopleCount === withAll.peopleCount ? without : existing).peopleCount,
    people: rows(({ people }) => people, "note"),
  };
}
