import { mergeSpans, type Span, subtract } from "../geometry/spans.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { wholeEdge } from "../graph/traversal.ts";
import type { Reach } from "./reach.ts";

/** In the place of a team's number, for an edge that no team reaches whole, or more than one. */
export const NOBODY = 0;
export const SEVERAL = -1;

const columnsByGraph = new WeakMap<RoadGraph, Pick<Cover, "wholeBy" | "hasParts">>();

/** Wiping these is far cheaper than making them anew. */
function blankColumns(graph: RoadGraph) {
  const { count } = graph.edges;
  const columns = columnsByGraph.get(graph) ?? { wholeBy: new Int32Array(count), hasParts: new Uint8Array(count) };
  columnsByGraph.set(graph, columns);
  return { wholeBy: columns.wholeBy.fill(NOBODY), hasParts: columns.hasParts.fill(0) };
}

/**
 * The reaches of some teams, laid over each other. Teams are numbered from 1, in the order given. It is valid until the
 * next one is made.
 */
export class Cover {
  /** For each edge, the team that reaches all of it. */
  readonly wholeBy: Int32Array;
  /** The parts that teams reach, for each edge that isn't reached whole by several. */
  readonly #parts = new Map<number, { team: number; spans: Span[] }[]>();
  readonly hasParts: Uint8Array;
  readonly #graph: RoadGraph;

  constructor(graph: RoadGraph, reaches: Reach[]) {
    this.#graph = graph;
    const { wholeBy, hasParts } = blankColumns(graph);
    this.wholeBy = wholeBy;
    this.hasParts = hasParts;
    for (const [index, { whole }] of reaches.entries()) {
      for (let row = 0; row < whole.length; row++) {
        const edge = whole[row] ?? 0;
        wholeBy[edge] = wholeBy[edge] === NOBODY ? index + 1 : SEVERAL;
      }
    }
    for (const [index, { parts }] of reaches.entries())
      for (const [edge, spans] of parts)
        if (wholeBy[edge] !== SEVERAL)
          this.#parts.set(edge, [...(this.#parts.get(edge) ?? []), { team: index + 1, spans }]);
    for (const edge of this.#parts.keys()) this.hasParts[edge] = 1;
  }

  coveredOn(edge: number): Span[] {
    if (this.wholeBy[edge] !== NOBODY) return [wholeEdge(this.#graph, edge)];
    if (!this.hasParts[edge]) return [];
    const parts = this.#parts.get(edge) ?? [];
    return parts.length === 1 && parts[0] ? parts[0].spans : mergeSpans(parts.flatMap(({ spans }) => spans));
  }

  /** For each team, the part of an edge that no other reaches. */
  exclusivesOn(edge: number): { team: number; spans: Span[] }[] {
    const owner = this.wholeBy[edge] ?? NOBODY;
    const parts = this.#parts.get(edge) ?? [];
    const claims = owner === NOBODY ? parts : [{ team: owner, spans: [wholeEdge(this.#graph, edge)] }];
    return claims.map(({ team, spans }) => ({
      team,
      spans: subtract(
        spans,
        parts.flatMap((other) => (other.team === team ? [] : other.spans)),
      ),
    }));
  }
}
