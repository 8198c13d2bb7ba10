import { intersect, type Span, subtract, totalM } from "../geometry/spans.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { wholeEdge } from "../graph/traversal.ts";
import type { Area } from "./area.ts";
import { type Cover, NOBODY, SEVERAL } from "./cover.ts";
import type { Reach } from "./reach.ts";
import { addressesOn, countAddresses, type SnappedAddresses } from "./snapped-addresses.ts";

/** A gain below this is a rounding error, as when a team already stands at the station. */
const MIN_GAIN_M = 0.001;

export type Gain = { addresses: number; roadMetres: number };

export const bestFirst = (a: Gain, b: Gain) => b.addresses - a.addresses || b.roadMetres - a.roadMetres;

/** Of some roads: what no team reaches, and for each team's number what it alone reaches. */
export class Shares {
  readonly addresses: Float64Array;
  readonly roadMetres: Float64Array;
  readonly #graph: RoadGraph;
  readonly #cover: Cover;
  readonly #snapped: SnappedAddresses;

  constructor(graph: RoadGraph, cover: Cover, snapped: SnappedAddresses, teamCount: number) {
    this.#graph = graph;
    this.#cover = cover;
    this.#snapped = snapped;
    this.addresses = new Float64Array(teamCount + 1);
    this.roadMetres = new Float64Array(teamCount + 1);
  }

  /** Adds an edge, or some spans of it. */
  add(edge: number, spans?: Span[]): void {
    const cover = this.#cover;
    const owner = cover.wholeBy[edge] ?? NOBODY;
    if (owner === SEVERAL) return;
    if (!spans && !cover.hasParts[edge]) {
      this.#count(owner, addressesOn(this.#snapped, edge), this.#graph.edges.lengthM[edge] ?? 0);
      return;
    }
    const asked = spans ?? [wholeEdge(this.#graph, edge)];
    const gaps = { team: NOBODY, spans: subtract(asked, cover.coveredOn(edge)) };
    for (const share of [gaps, ...cover.exclusivesOn(edge)]) {
      const counted = intersect(share.spans, asked);
      this.#count(share.team, countAddresses(this.#snapped, edge, counted), totalM(counted));
    }
  }

  addReach({ whole, parts }: Reach, area: Area): this {
    for (let row = 0; row < whole.length; row++) if (area.has[whole[row] ?? 0]) this.add(whole[row] ?? 0);
    for (const [edge, spans] of parts) if (area.has[edge]) this.add(edge, spans);
    return this;
  }

  #count(team: number, addresses: number, metres: number): void {
    this.addresses[team] = (this.addresses[team] ?? 0) + addresses;
    this.roadMetres[team] = (this.roadMetres[team] ?? 0) + metres;
  }
}

/** The team that gains most at a station: what is added there, less what it alone reached and then no longer does. */
export function bestTeamFor(
  nearStation: Shares,
  everywhere: Shares,
  teams: number[],
): (Gain & { team: number }) | null {
  const gainOf = (team: number, measure: keyof Gain) =>
    (nearStation[measure][NOBODY] ?? 0) - ((everywhere[measure][team] ?? 0) - (nearStation[measure][team] ?? 0));
  const [best] = teams
    .map((team) => ({ team, addresses: gainOf(team, "addresses"), roadMetres: gainOf(team, "roadMetres") }))
    .sort(bestFirst);
  return best && bestFirst(best, { addresses: 0, roadMetres: MIN_GAIN_M }) < 0 ? best : null;
}
