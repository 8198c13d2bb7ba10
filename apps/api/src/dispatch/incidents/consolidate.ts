import { type Facts, factsOf, type InvolvedPerson, type InvolvedVehicle } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectValues } from "../../platform/lookups/queries.ts";

export type FactSource = Parameters<typeof factsOf>[0];

const MAX_TEXT_LENGTH = 10_000;
const MAX_ITEMS = 200;

/** Combines several reports of one scene. When they give different numbers, the highest is used and never the sum. */
export async function consolidate(db: Db, sources: FactSource[]): Promise<Facts> {
  const bySeverity = (await selectValues(db, "health-states")).map(({ code }) => code);
  const states = (await selectValues(db, "vehicle-states")).map(({ code }) => code);
  return sources.map(factsOf).reduce((existing, incoming) => {
    const vehicles = mergeVehicles(existing.vehicles, incoming.vehicles, states);
    const people = mergePeople(existing.people, incoming.people, ({ health }) => bySeverity.indexOf(health));
    const occupants = vehicles.reduce((sum, vehicle) => sum + (vehicle.occupants ?? 0), 0);
    return {
      description: mergeText(existing.description, incoming.description),
      hazards: mergeText(existing.hazards, incoming.hazards),
      extra: mergeText(existing.extra, incoming.extra),
      vehicles,
      peopleCount: highest(
        existing.peopleCount,
        incoming.peopleCount,
        Math.min(occupants, 100_000) || null,
        people.length || null,
      ),
      people,
    };
  }, factsOf({}));
}

function highest(...counts: (number | null)[]): number | null {
  const known = counts.filter((count) => count !== null);
  return known.length > 0 ? Math.max(...known) : null;
}

export function mergeText(existing: string | null, incoming: string | null): string | null {
  if (!existing || !incoming || existing.includes(incoming)) return existing ?? incoming;
  return existing.length + incoming.length < MAX_TEXT_LENGTH ? `${existing}\n${incoming}` : existing;
}

/** Pairs each incoming vehicle with the most similar existing one of its type. Those left unpaired are added. */
function mergeVehicles(existing: InvolvedVehicle[], incoming: InvolvedVehicle[], states: string[]): InvolvedVehicle[] {
  const similarity = (a: InvolvedVehicle, b: InvolvedVehicle) =>
    (["status", "cargo", "occupants"] as const).reduce(
      (sum, field) => (a[field] === null || b[field] === null ? sum : sum + (a[field] === b[field] ? 1 : -1)),
      0,
    );
  const pairs = existing
    .flatMap((existingVehicle, index) =>
      incoming
        .filter(({ type }) => type === existingVehicle.type)
        .map((incomingVehicle) => ({ existingVehicle, incomingVehicle, index })),
    )
    .sort(
      (a, b) => similarity(b.existingVehicle, b.incomingVehicle) - similarity(a.existingVehicle, a.incomingVehicle),
    );

  const merged = [...existing];
  const unpaired = new Set(incoming);
  for (const { existingVehicle, incomingVehicle, index } of pairs) {
    if (merged[index] !== existingVehicle || !unpaired.delete(incomingVehicle)) continue;
    const occupants = highest(existingVehicle.occupants, incomingVehicle.occupants);
    merged[index] = {
      ...existingVehicle,
      status: states.findLast((state) => state === existingVehicle.status || state === incomingVehicle.status) ?? null,
      cargo: existingVehicle.cargo ?? incomingVehicle.cargo,
      occupants,
    };
  }
  return [...merged, ...unpaired].slice(0, MAX_ITEMS);
}

/** Pairs the people of two reports in order of severity, and keeps the more serious health state of each pair. */
function mergePeople(
  existing: InvolvedPerson[],
  incoming: InvolvedPerson[],
  severity: (person: InvolvedPerson) => number,
): InvolvedPerson[] {
  const worstFirst = (people: InvolvedPerson[]) => people.toSorted((a, b) => severity(b) - severity(a));
  const sortedExisting = worstFirst(existing);
  const sortedIncoming = worstFirst(incoming);
  const merged = existing.map((person) => {
    const other = sortedIncoming[sortedExisting.indexOf(person)] ?? person;
    return { health: (severity(other) > severity(person) ? other : person).health, note: person.note ?? other.note };
  });
  return [...merged, ...incoming.filter((person) => sortedIncoming.indexOf(person) >= existing.length)];
}
