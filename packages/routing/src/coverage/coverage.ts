import type { Settings } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { type Closures, NO_CLOSURES } from "../closures/closures.ts";
import type { VehicleSize } from "../closures/size-limits.ts";
import { withSizeLimits } from "../closures/size-limits.ts";
import { startsAt } from "../drives/stops.ts";
import { intersect, type Span, subtract, totalM } from "../geometry/spans.ts";
import { at, forEachRow } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { costsOn } from "../graph/travel-time.ts";
import { lineOf, wholeEdge } from "../graph/traversal.ts";
import { addSpans, type ReachableSpans, reachableFrom } from "./reachable-spans.ts";
import { bestFirst, bestRelocationTo, type ExclusiveCoverage, type Relocation } from "./relocations.ts";
import { countAddresses, type SnappedAddresses } from "./snapped-addresses.ts";

/** A team or a station. `delaySeconds` is the turn-out time before a vehicle leaves it. */
type Origin = { id: number; location: LonLat; delaySeconds: number };

type CoverageInput = {
  snappedAddresses: SnappedAddresses;
  closures?: Closures;
  settings: Settings;
  size?: VehicleSize;
  normSeconds: number;
  teams: Origin[];
  emptyStations: Origin[];
};

export type Coverage = {
  addresses: number;
  coveredAddresses: number;
  roadMetres: number;
  coveredRoadMetres: number;
  covered: LonLat[][];
  gaps: LonLat[][];
  moves: Relocation[];
};

/**
 * Finds the roads and addresses that the teams reach within the norm, and the relocations to empty stations that add
 * most.
 */
export function assessCoverage(
  graph: RoadGraph,
  { snappedAddresses, closures = NO_CLOSURES, settings, size, normSeconds, teams, emptyStations }: CoverageInput,
): Coverage {
  const costs = costsOn(graph, settings);
  function reachableOf({ location, delaySeconds }: Origin): ReachableSpans {
    return reachableFrom(
      graph,
      withSizeLimits(graph, closures, size),
      costs,
      startsAt(graph, location, settings, null, () => false),
      normSeconds - delaySeconds,
    );
  }

  const { covered, exclusives } = combineCoverage(teams, reachableOf);
  const moves: Relocation[] = [];
  for (const station of emptyStations) {
    const relocation = bestRelocationTo(
      { id: station.id, reachable: reachableOf(station) },
      exclusives,
      covered,
      snappedAddresses,
    );
    if (relocation) moves.push(relocation);
  }
  return { ...summarise(graph, covered, snappedAddresses), moves: moves.sort(bestFirst) };
}

function combineCoverage(teams: Origin[], reachableOf: (team: Origin) => ReachableSpans) {
  const covered: ReachableSpans = new Map();
  const coveredTwice: ReachableSpans = new Map();
  const exclusives: ExclusiveCoverage[] = [];
  for (const team of teams) {
    const reachable = reachableOf(team);
    for (const [edge, spans] of reachable) {
      addSpans(coveredTwice, edge, intersect(spans, covered.get(edge)));
      addSpans(covered, edge, spans);
    }
    exclusives.push({ teamId: team.id, reachable });
  }
  for (const exclusive of exclusives) {
    const unshared: ReachableSpans = new Map();
    for (const [edge, spans] of exclusive.reachable) addSpans(unshared, edge, subtract(spans, coveredTwice.get(edge)));
    exclusive.reachable = unshared;
  }
  return { covered, exclusives };
}

function summarise(
  graph: RoadGraph,
  reachable: ReachableSpans,
  snappedAddresses: SnappedAddresses,
): Omit<Coverage, "moves"> {
  const totals = { addresses: snappedAddresses.count, coveredAddresses: 0, roadMetres: 0, coveredRoadMetres: 0 };
  const covered: LonLat[][] = [];
  const gaps: LonLat[][] = [];
  forEachRow(graph.edges.count, (edge) => {
    if (!at(graph.isConnected, edge) || at(graph.edges.lengthM, edge) === 0) return;
    const spans = reachable.get(edge) ?? [];
    const draw = (span: Span) => lineOf(graph, [{ ...span, edge }]);
    totals.roadMetres += at(graph.edges.lengthM, edge);
    totals.coveredRoadMetres += totalM(spans);
    totals.coveredAddresses += countAddresses(snappedAddresses, edge, spans);
    covered.push(...spans.map(draw));
    gaps.push(...subtract([wholeEdge(graph, edge)], spans).map(draw));
  });
  return { ...totals, covered, gaps };
}
