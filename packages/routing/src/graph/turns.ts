import { groupBy, type Settings } from "@gripboard/contract";
import { at, NONE } from "./column.ts";
import { isFencedOff } from "./edge-kinds.ts";
import type { RoadGraph } from "./graph.ts";
import { edgeOf, opposite } from "./network.ts";
import { FERRY } from "./roads.ts";
import type { TurnRule } from "./turn-rules.ts";

/** The time that it takes to go from one arc to the next. `after` tells how the drive goes on, if that is known. */
export type TurnSeconds = (from: number, to: number, after?: (arc: number) => number) => number;

/* These times are estimates of what braking, looking and gathering speed again take. */
const RIGHT_ANGLE_SECONDS = 4;
export const U_TURN_SECONDS = 20;
const STRAIGHT_ON_DEG = 30;
const U_TURN_DEG = 150;

/** Against a sign, an urgent drive edges through. Any other only does so when the way round is far longer. */
const AGAINST_SIGN_SECONDS = { urgent: 30, routine: 600 };

const MAX_VIA_ARCS = 50;

const SECONDS_BY_ANGLE = Float64Array.from({ length: 256 }, (_, step) => {
  const degrees = (Math.min(step, 256 - step) * 360) / 256;
  if (degrees > U_TURN_DEG) return U_TURN_SECONDS;
  return (RIGHT_ANGLE_SECONDS * Math.max(0, degrees - STRAIGHT_ON_DEG)) / (90 - STRAIGHT_ON_DEG);
});

type Rules = { isPlain: Uint8Array; byArc: Map<number, TurnRule[]> };
const rulesByGraph = new WeakMap<RoadGraph, Rules>();

function rulesOf(graph: RoadGraph): Rules {
  const known = rulesByGraph.get(graph);
  if (known) return known;
  const { wayId, structure } = graph.edges;
  const rules = { isPlain: new Uint8Array(graph.arcs.head.length), byArc: groupBy(graph.turnRules, ({ arc }) => arc) };
  for (let arc = 0; arc < rules.isPlain.length; arc++)
    if (wayId[edgeOf(arc)] !== 0 && structure[edgeOf(arc)] !== FERRY) rules.isPlain[arc] = 1;
  for (const arc of rules.byArc.keys()) rules.isPlain[arc] = 0;
  rulesByGraph.set(graph, rules);
  return rules;
}

export const plainArcsOf = (graph: RoadGraph): Uint8Array => rulesOf(graph).isPlain;

/** A turn without a sign or a ferry, as nearly all are. Where only two roads meet, it is just a bend. */
export function plainTurnSeconds(heading: Uint8Array, from: number, to: number, exitCount: number): number {
  if (exitCount === 2 && to !== opposite(from)) return 0;
  return SECONDS_BY_ANGLE[((heading[to] ?? 0) - (heading[opposite(from)] ?? 0) + 128) & 255] ?? 0;
}

function breaks({ edges }: RoadGraph, rule: TurnRule, to: number, isUTurn: boolean, after?: (arc: number) => number) {
  const wayOf = (arc: number) => at(edges.wayId, edgeOf(arc));
  let next = to;
  if (rule.viaWayIds.length > 0 && !rule.viaWayIds.includes(wayOf(to))) return rule.isOnly;
  for (let steps = 0; next !== NONE && rule.viaWayIds.includes(wayOf(next)); steps++)
    next = steps < MAX_VIA_ARCS ? (after?.(next) ?? NONE) : NONE;
  if (next === NONE) return false;
  // From a way onto itself, a ban means a U-turn, and an obligation means straight on.
  const isOntoItself = rule.viaWayIds.length === 0 && wayOf(rule.arc) === rule.toWayId;
  const isNamedTurn = wayOf(next) === rule.toWayId && (!isOntoItself || rule.isOnly || isUTurn);
  return isNamedTurn !== rule.isOnly;
}

export function turnSecondsOn(graph: RoadGraph, { ferryWaitSeconds }: Settings, isUrgent: boolean): TurnSeconds {
  const { edges, arcs, exits } = graph;
  const { byArc } = rulesOf(graph);
  return (from, to, after) => {
    const fromEdge = edgeOf(from);
    const toEdge = edgeOf(to);
    if (edges.wayId[fromEdge] === 0 || edges.wayId[toEdge] === 0) return 0;
    if (edges.structure[toEdge] === FERRY && edges.structure[fromEdge] !== FERRY) return ferryWaitSeconds;

    const junction = arcs.head[from] ?? 0;
    const seconds = plainTurnSeconds(
      arcs.heading,
      from,
      to,
      (exits.start[junction + 1] ?? 0) - (exits.start[junction] ?? 0),
    );
    if (!byArc.get(from)?.some((rule) => breaks(graph, rule, to, seconds === U_TURN_SECONDS, after))) return seconds;
    if (isFencedOff(graph, fromEdge) || isFencedOff(graph, toEdge)) return Infinity;
    return seconds + AGAINST_SIGN_SECONDS[isUrgent ? "urgent" : "routine"];
  };
}
