import { subtract, totalM } from "../geometry/spans.ts";
import type { ReachableSpans } from "./reachable-spans.ts";
import { countAddresses, type SnappedAddresses } from "./snapped-addresses.ts";

/** A gain below this is a rounding error, as when a team already stands at the station. */
const MIN_GAIN_M = 0.001;

type Gain = { addresses: number; roadMetres: number };

/**
 * A relocation's gain is what it adds minus what it leaves uncovered, if no other is made. Several may name the same
 * team.
 */
export type Relocation = { teamId: number; stationId: number } & Gain;

/** The road that one team covers and no other does. */
export type ExclusiveCoverage = { teamId: number; reachable: ReachableSpans };

export const bestFirst = (a: Gain, b: Gain) => b.addresses - a.addresses || b.roadMetres - a.roadMetres;

export function bestRelocationTo(
  station: { id: number; reachable: ReachableSpans },
  exclusives: ExclusiveCoverage[],
  covered: ReachableSpans,
  snappedAddresses: SnappedAddresses,
): Relocation | null {
  const added = gainOutside(station.reachable, covered, snappedAddresses);
  const relocations: Relocation[] = [];
  for (const { teamId, reachable } of exclusives) {
    const lost = gainOutside(reachable, station.reachable, snappedAddresses);
    const addresses = added.addresses - lost.addresses;
    relocations.push({ teamId, stationId: station.id, addresses, roadMetres: added.roadMetres - lost.roadMetres });
  }
  const [best] = relocations.sort(bestFirst);
  return best && bestFirst(best, { addresses: 0, roadMetres: MIN_GAIN_M }) < 0 ? best : null;
}

function gainOutside(reachable: ReachableSpans, other: ReachableSpans, snappedAddresses: SnappedAddresses): Gain {
  const gain = { addresses: 0, roadMetres: 0 };
  for (const [edge, spans] of reachable) {
    const outside = subtract(spans, other.get(edge));
    gain.addresses += countAddresses(snappedAddresses, edge, outside);
    gain.roadMetres += totalM(outside);
  }
  return gain;
}
