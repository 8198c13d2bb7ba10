import type { Facts, InvolvedPerson, InvolvedVehicle } from "@gripboard/contract";
import { factsOf, NO_FACTS } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { append, holds, join, LINE_BREAK, SLASH } from "./joined-text.ts";
export type FactSource = Parameters<typeof factsOf>[0];

/** The codes of `health-states` and of `vehicle-states`, the gravest last. */
export type Severities = { health: string[]; vehicle: string[] };

export const TEXT_FIELDS = ["description", "hazards", "extra"] as const;

const MAX_PEOPLE = 100_000;

export const loadSeverities = async (db: Db): Promise<Severities> => ({
  health: (await selectValues(db, "health-states")).map(({ code }) => code),
  vehicle: (await selectValues(db, "vehicle-states")).map(({ code }) => code),
});

/** Combines several reports of one scene. When they give different numbers, the highest is used and never the sum. */
export const consolidate = (sources: FactSource[], severities: Severities): Facts =>
  sources.reduce<Facts>(
    (existing, incoming, index) => withReport(existing, incoming, sources.slice(0, index), severities),
    NO_FACTS,
  );

/** Adds a report to what is known. A text is only left out if one of the `earlier` reports said exactly the same. */
export function withReport(
  known: FactSource,
  report: FactSource,
  earlier: FactSource[],
  severities: Severities,
): Facts {
  const existing = factsOf(known);
  const incoming = factsOf(report);
  function text(field: (typeof TEXT_FIELDS)[number]): string | null {
    const isRepeat = [existing, ...earlier].some((source) => source[field] === incoming[field]);
    return (isRepeat ? join : append)(existing[field], incoming[field], LINE_BREAK);
  }
  const vehicles = mergeVehicles(existing.vehicles, incoming.vehicles, severities.vehicle);
  return {
    description: text("description"),
    hazards: text("hazards"),
    extra: text("extra"),
    vehicles,
    // A report that mentions no people leaves the dispatcher's count of them alone.
    peopleCount:
      peopleIn(incoming) === null
        ? existing.peopleCount
        : highest(existing.peopleCount ?? peopleIn(existing), peopleIn(incoming), occupantsOf(vehicles)),
    people: mergePeople(existing.people, incoming.people, severities.health),
  };
}

const occupantsOf = (vehicles: InvolvedVehicle[]) =>
  Math.min(
    MAX_PEOPLE,
    vehicles.reduce((sum, { occupants }) => sum + (occupants ?? 0), 0),
  ) || null;

const peopleIn = ({ peopleCount, people, vehicles }: Facts) =>
  highest(peopleCount, people.length || null, occupantsOf(vehicles));

function highest(...counts: (number | null)[]): number | null {
  const known = counts.filter((count) => count !== null);
  return known.length > 0 ? Math.max(...known) : null;
}

/**
 * Pairs each incoming row with the existing one that it is most like, and adds those that are left. Rows without a
 * `likeness` are never paired.
 */
function mergeRows<Row>(
  existing: Row[],
  incoming: Row[],
  likeness: (known: Row, told: Row) => number | undefined,
  combine: (known: Row, told: Row) => Row,
): Row[] {
  const pairs = existing.flatMap((known, index) =>
    incoming.flatMap((told) => {
      const score = likeness(known, told);
      return score === undefined ? [] : { known, told, index, score };
    }),
  );
  const merged = [...existing];
  const unpaired = new Set(incoming);
  for (const { known, told, index } of pairs.sort((a, b) => b.score - a.score)) {
    if (merged[index] === known && unpaired.delete(told)) merged[index] = combine(known, told);
  }
  return [...merged, ...unpaired];
}

const graver = <Code extends string | null>(order: string[], one: Code, other: Code): Code =>
  order.indexOf(other ?? "") > order.indexOf(one ?? "") ? other : one;

function mergeVehicles(existing: InvolvedVehicle[], incoming: InvolvedVehicle[], states: string[]): InvolvedVehicle[] {
  const agreement = (a: InvolvedVehicle, b: InvolvedVehicle) =>
    (["status", "cargo", "occupants"] as const).reduce(
      (sum, field) => (a[field] === null || b[field] === null ? sum : sum + (a[field] === b[field] ? 1 : -1)),
      0,
    );
  return mergeRows(
    existing,
    incoming,
    (known, told) => (known.type === told.type ? agreement(known, told) : undefined),
    (known, told) => ({
      type: known.type,
      status: graver(states, known.status, told.status),
      cargo: join(known.cargo, told.cargo, SLASH),
      occupants: highest(known.occupants, told.occupants),
    }),
  );
}

/**
 * Pairs people who are described alike, and then the rest in order of severity. Two who differ both in their
 * description and in their health may be two people, so both stay.
 */
function mergePeople(existing: InvolvedPerson[], incoming: InvolvedPerson[], states: string[]): InvolvedPerson[] {
  function likeness(known: InvolvedPerson, told: InvolvedPerson): number | undefined {
    const bothDescribed = Boolean(known.note && told.note);
    if (bothDescribed && holds(known.note, told.note, SLASH)) return 2 * states.length;
    if (bothDescribed && known.health !== told.health) return undefined;
    return states.indexOf(known.health) + states.indexOf(told.health);
  }
  return mergeRows(existing, incoming, likeness, (known, told) => ({
    health: graver(states, known.health, told.health),
    note: join(known.note, told.note, SLASH),
  }));
}
