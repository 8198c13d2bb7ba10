import { type Facts, factsOf, type InvolvedPerson, type InvolvedVehicle } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectValues } from "../../platform/lookups/queries.ts";

export type Source = Parameters<typeof factsOf>[0];

const MAX_TEXT_LENGTH = 10_000;
const MAX_ITEMS = 200;

/** All of these are about one scene, so each figure is the most that any of them saw, and never their sum. */
export async function consolidate(db: Db, sources: Source[]): Promise<Facts> {
  const bySeverity = (await selectValues(db, "health-states")).map(({ code }) => code);
  const states = (await selectValues(db, "vehicle-states")).map(({ code }) => code);
  return sources.map(factsOf).reduce((held, told) => {
    const vehicles = mergeVehicles(held.vehicles, told.vehicles, states);
    const people = mergePeople(held.people, told.people, ({ health }) => bySeverity.indexOf(health));
    const occupants = vehicles.reduce((sum, vehicle) => sum + (vehicle.occupants ?? 0), 0);
    return {
      description: mergeText(held.description, told.description),
      hazards: mergeText(held.hazards, told.hazards),
      extra: mergeText(held.extra, told.extra),
      vehicles,
      peopleCount: most(
        held.peopleCount,
        told.peopleCount,
        Math.min(occupants, 100_000) || null,
        people.length || null,
      ),
      people,
    };
  }, factsOf({}));
}

function most(...counts: (number | null)[]): number | null {
  const known = counts.filter((count) => count !== null);
  return known.length > 0 ? Math.max(...known) : null;
}

export function mergeText(held: string | null, told: string | null): string | null {
  if (!held || !told || held.includes(told)) return held ?? told;
  return held.length + told.length < MAX_TEXT_LENGTH ? `${held}\n${told}` : held;
}

/** Each vehicle that a caller lists is a known one of its type, the most alike, for as long as those last. */
function mergeVehicles(held: InvolvedVehicle[], told: InvolvedVehicle[], states: string[]): InvolvedVehicle[] {
  const likeness = (a: InvolvedVehicle, b: InvolvedVehicle) =>
    (["status", "cargo", "occupants"] as const).reduce(
      (sum, field) => (a[field] === null || b[field] === null ? sum : sum + (a[field] === b[field] ? 1 : -1)),
      0,
    );
  const pairs = held
    .flatMap((known, index) => told.filter(({ type }) => type === known.type).map((seen) => ({ known, seen, index })))
    .sort((a, b) => likeness(b.known, b.seen) - likeness(a.known, a.seen));

  const merged = [...held];
  const unpaired = new Set(told);
  for (const { known, seen, index } of pairs) {
    if (merged[index] !== known || !unpaired.delete(seen)) continue;
    const occupants = most(known.occupants, seen.occupants);
    merged[index] = {
      ...known,
      status: states.findLast((state) => state === known.status || state === seen.status) ?? null,
      cargo: known.cargo ?? seen.cargo,
      occupants,
    };
  }
  return [...merged, ...unpaired].slice(0, MAX_ITEMS);
}

/** The worst off that one caller saw is the worst off that another saw, and the graver report of the two stands. */
function mergePeople(
  held: InvolvedPerson[],
  told: InvolvedPerson[],
  severity: (person: InvolvedPerson) => number,
): InvolvedPerson[] {
  const worstFirst = (people: InvolvedPerson[]) => people.toSorted((a, b) => severity(b) - severity(a));
  const known = worstFirst(held);
  const seen = worstFirst(told);
  const merged = held.map((person) => {
    const other = seen[known.indexOf(person)] ?? person;
    return { health: (severity(other) > severity(person) ? other : person).health, note: person.note ?? other.note };
  });
  return [...merged, ...told.filter((person) => seen.indexOf(person) >= held.length)];
}
