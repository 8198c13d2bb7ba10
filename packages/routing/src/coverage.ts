import type { Settings } from "@gripboard/contract";
import type { LonLat } from "@gripboard/temporal";
import { type Closures, NO_CLOSURES } from "./closures.ts";
import { at } from "./column.ts";
import type { RoadGraph } from "./graph.ts";
import { countHomes, type Homes } from "./homes.ts";
import { bestFirst, bestMoveTo, type Move, type Share } from "./moves.ts";
import { paceOn } from "./pace.ts";
import { forEachRow, type Pause } from "./pacing.ts";
import { extend, type Reach, reachFrom } from "./reach.ts";
import { snap } from "./snap.ts";
import { intersect, type Span, subtract, totalM } from "./spans.ts";
import { lineOf, wholeEdge } from "./stretch.ts";

/** A team or a station, with the time that passes before anyone drives off from it. */
type Post = { id: number; location: LonLat; delaySeconds: number };

type Situation = {
  homes: Homes;
  closures?: Closures;
  settings: Settings;
  normSeconds: number;
  teams: Post[];
  /** Only the empty ones. */
  stations: Post[];
};

export type Coverage = {
  addresses: number;
  coveredAddresses: number;
  roadMetres: number;
  coveredRoadMetres: number;
  covered: LonLat[][];
  gaps: LonLat[][];
  moves: Move[];
};

/** What the teams reach within the norm, what they don't, and which of them would do more good at an empty station. */
export async function assessCoverage(
  graph: RoadGraph,
  { homes, closures = NO_CLOSURES, settings, normSeconds, teams, stations }: Situation,
  pause: Pause = async () => {},
): Promise<Coverage> {
  const pace = paceOn(graph, settings);
  async function reachOf({ location, delaySeconds }: Post): Promise<Reach> {
    await pause();
    return reachFrom(graph, closures, pace, snap(graph, location, settings.snapDistanceM), normSeconds - delaySeconds);
  }

  const { covered, shares } = await overlay(teams, reachOf, pause);
  const moves: Move[] = [];
  for (const station of stations) {
    const move = await bestMoveTo({ id: station.id, reach: await reachOf(station) }, shares, covered, homes, pause);
    if (move) moves.push(move);
  }
  return { ...(await chart(graph, covered, homes, pause)), moves: moves.sort(bestFirst) };
}

async function overlay(teams: Post[], reachOf: (team: Post) => Promise<Reach>, pause: Pause) {
  const covered: Reach = new Map();
  const coveredTwice: Reach = new Map();
  const shares: Share[] = [];
  for (const team of teams) {
    const reach = await reachOf(team);
    for (const [edge, spans] of reach) {
      extend(coveredTwice, edge, intersect(spans, covered.get(edge)));
      extend(covered, edge, spans);
    }
    shares.push({ teamId: team.id, reach });
  }
  for (const share of shares) {
    const alone: Reach = new Map();
    for (const [edge, spans] of share.reach) extend(alone, edge, subtract(spans, coveredTwice.get(edge)));
    share.reach = alone;
    await pause();
  }
  return { covered, shares };
}

async function chart(graph: RoadGraph, reach: Reach, homes: Homes, pause: Pause): Promise<Omit<Coverage, "moves">> {
  const totals = { addresses: homes.count, coveredAddresses: 0, roadMetres: 0, coveredRoadMetres: 0 };
  const covered: LonLat[][] = [];
  const gaps: LonLat[][] = [];
  await forEachRow(graph.edges.count, pause, (edge) => {
    if (!at(graph.isConnected, edge) || at(graph.edges.lengthM, edge) === 0) return;
    const spans = reach.get(edge) ?? [];
    const draw = (span: Span) => lineOf(graph, [{ ...span, edge }]);
    totals.roadMetres += at(graph.edges.lengthM, edge);
    totals.coveredRoadMetres += totalM(spans);
    totals.coveredAddresses += countHomes(homes, edge, spans);
    covered.push(...spans.map(draw));
    gaps.push(...subtract([wholeEdge(graph, edge)], spans).map(draw));
  });
  return { ...totals, covered, gaps };
}
