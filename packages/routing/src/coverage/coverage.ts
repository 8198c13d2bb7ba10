import type { VehicleSize } from "../closures/size-limits.ts";
import { type Area, wholeMapOf } from "./area.ts";
import { Cover, NOBODY } from "./cover.ts";
import type { KnownReaches, Origin } from "./known-reaches.ts";
import { type CoverageLines, drawCoverage } from "./lines.ts";
import { bestFirst, bestTeamFor, type Gain, Shares } from "./relocations.ts";
import { addressesOn, type SnappedAddresses } from "./snapped-addresses.ts";

type CoverageInput = {
  snappedAddresses: SnappedAddresses;
  size?: VehicleSize;
  normSeconds: number;
  /** A team from beyond the area counts, but isn't moved. */
  teams: (Origin & { isOutside?: boolean })[];
  emptyStations: Origin[];
  /** The roads that count. Without it, all do, and so do the addresses that are far from any road. */
  area?: Area;
  /** The roads that are drawn, if not all that count. */
  view?: Area;
  maxPoints?: number;
};

/** A move's gain is what it adds minus what it leaves uncovered, if no other is made. Several may name the same team. */
type Move = Gain & { teamId: number; stationId: number };

export type Coverage = CoverageLines & {
  addresses: number;
  coveredAddresses: number;
  roadMetres: number;
  coveredRoadMetres: number;
  moves: Move[];
};

/** Finds the roads and addresses that the teams reach within the norm, and the moves to empty stations that add most. */
export function assessCoverage(reaches: KnownReaches, input: CoverageInput): Coverage {
  const { graph } = reaches;
  const { snappedAddresses, size, normSeconds, teams, emptyStations, view } = input;
  const area = input.area ?? wholeMapOf(graph);
  const cover = new Cover(
    graph,
    teams.map((team) => reaches.of("team", team, normSeconds, size)),
  );

  const newShares = () => new Shares(graph, cover, snappedAddresses, teams.length);
  const everywhere = newShares();
  let addresses = 0;
  let roadMetres = 0;
  for (let row = 0; row < area.edges.length; row++) {
    const edge = area.edges[row] ?? 0;
    everywhere.add(edge);
    addresses += addressesOn(snappedAddresses, edge);
    roadMetres += graph.edges.lengthM[edge] ?? 0;
  }

  const gapM = everywhere.roadMetres[NOBODY] ?? 0;
  const movable = teams.flatMap(({ isOutside }, index) => (isOutside ? [] : index + 1));
  const moves = (gapM > 0 && movable.length > 0 ? emptyStations : []).flatMap((station) => {
    const nearStation = newShares().addReach(reaches.of("station", station, normSeconds, size), area);
    const best = bestTeamFor(nearStation, everywhere, movable);
    if (!best) return [];
    const { team, ...gain } = best;
    return { teamId: teams[team - 1]?.id ?? 0, stationId: station.id, ...gain };
  });

  return {
    addresses: input.area ? addresses : snappedAddresses.count,
    coveredAddresses: addresses - (everywhere.addresses[NOBODY] ?? 0),
    roadMetres,
    coveredRoadMetres: Math.max(0, roadMetres - gapM),
    ...drawCoverage(graph, cover, (view ?? area).edges, input.maxPoints),
    moves: moves.sort(bestFirst),
  };
}
