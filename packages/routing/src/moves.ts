import { countHomes, type Homes } from "./homes.ts";
import type { Pause } from "./pacing.ts";
import type { Reach } from "./reach.ts";
import { subtract, totalM } from "./spans.ts";

/** A smaller gain is rounding, as when a team already stands at the station. */
const MIN_GAIN_M = 0.001;

type Gain = { addresses: number; roadMetres: number };

/** The gain is net, and holds for this move alone: several may name the same team. */
export type Move = { teamId: number; stationId: number } & Gain;

/** What a team covers and no other does. */
export type Share = { teamId: number; reach: Reach };

export const bestFirst = (a: Gain, b: Gain) => b.addresses - a.addresses || b.roadMetres - a.roadMetres;

export async function bestMoveTo(
  station: { id: number; reach: Reach },
  shares: Share[],
  covered: Reach,
  homes: Homes,
  pause: Pause,
): Promise<Move | null> {
  const added = worthOutside(station.reach, covered, homes);
  const moves: Move[] = [];
  for (const { teamId, reach } of shares) {
    const lost = worthOutside(reach, station.reach, homes);
    const addresses = added.addresses - lost.addresses;
    moves.push({ teamId, stationId: station.id, addresses, roadMetres: added.roadMetres - lost.roadMetres });
    await pause();
  }
  const [best] = moves.sort(bestFirst);
  return best && bestFirst(best, { addresses: 0, roadMetres: MIN_GAIN_M }) < 0 ? best : null;
}

function worthOutside(reach: Reach, other: Reach, homes: Homes): Gain {
  const worth = { addresses: 0, roadMetres: 0 };
  for (const [edge, spans] of reach) {
    const outside = subtract(spans, other.get(edge));
    worth.addresses += countHomes(homes, edge, outside);
    worth.roadMetres += totalM(outside);
  }
  return worth;
}
