import type { Settings } from "@gripboard/contract";
import type { RoadGraph } from "../graph.ts";
import { type Hierarchy, TICKS_PER_SECOND, UNREACHED_TICKS } from "../hierarchy.ts";
import { edgeOf } from "../network.ts";
import { costsOn } from "../travel-time.ts";
import { LinkLists } from "./link-lists.ts";
import { ShortcutFinder } from "./shortcuts.ts";

/** An arc with more ways through it than this is left in the core, where taking it out would cost more than it saves. */
const MAX_WAYS_THROUGH = 400;

/** Real roads take about three. A grid of equal streets takes thirty, and is then slower with them than without. */
const MAX_SHORTCUTS_PER_ARC = 8;

/** What an arc's cost counts for each shortcut per link that it has, beside 1 for each level of arcs below it. */
const COST_OF_GROWTH = 8;

/** Each turn links two arcs. No real drive is faster than these say, which are urgent and wait for no ferry. */
function linkTurns(graph: RoadGraph, settings: Settings) {
  const { arcs, exits } = graph;
  const { edgeSeconds, turnSeconds } = costsOn(graph, { ...settings, ferryWaitSeconds: 0 });
  const onward = new LinkLists(arcs.head.length);
  const backward = new LinkLists(arcs.head.length);
  for (let from = 0; from < arcs.head.length; from++) {
    const junction = arcs.head[from] ?? 0;
    if (!arcs.isAllowed[from]) continue;
    for (let exit = exits.start[junction] ?? 0; exit < (exits.start[junction + 1] ?? 0); exit++) {
      const to = exits.arc[exit] ?? 0;
      const ticks = Math.floor((turnSeconds(from, to) + (edgeSeconds[edgeOf(to)] ?? 0)) * TICKS_PER_SECOND);
      if (!arcs.isAllowed[to] || to === from || ticks >= UNREACHED_TICKS) continue;
      onward.add(from, to, ticks);
      backward.add(to, from, ticks);
    }
  }
  return { onward, backward };
}

/**
 * Takes the arcs out one by one, the cheapest first, and puts shortcuts in their place. The links that an arc has when
 * it is taken out all go to higher arcs. It sweeps the map with a rising limit, since a queue would jump about in memory.
 * It gives null for a map that has no hierarchy worth the name.
 */
export function buildHierarchy(
  graph: RoadGraph,
  settings: Settings,
  maxWaysThrough = MAX_WAYS_THROUGH,
): Hierarchy | null {
  const { onward, backward } = linkTurns(graph, settings);
  const shortcuts = new ShortcutFinder(onward, backward);
  const count = graph.arcs.head.length;
  const isCore = new Uint8Array(count).fill(1);
  const levels = new Int32Array(count);
  const growths = new Float32Array(count);
  let shortcutsLeft = MAX_SHORTCUTS_PER_ARC * count;
  const costOf = (arc: number) => (levels[arc] ?? 0) + COST_OF_GROWTH * (growths[arc] ?? 0);

  function unlink(arc: number, own: LinkLists, theirs: LinkLists): void {
    for (let link = own.start[arc] ?? 0; link < (own.end[arc] ?? 0); link += 2) {
      const neighbour = own.pairs[link] ?? 0;
      theirs.remove(neighbour, arc);
      levels[neighbour] = Math.max(levels[neighbour] ?? 0, (levels[arc] ?? 0) + 1);
    }
  }

  function takeOutIfCheap(arc: number, limit: number): void {
    const shortcutCount = shortcuts.find(arc);
    growths[arc] = shortcutCount / (onward.countOf(arc) + backward.countOf(arc) || 1);
    if (costOf(arc) > limit) return;
    isCore[arc] = 0;
    shortcutsLeft -= shortcutCount;
    unlink(arc, onward, backward);
    unlink(arc, backward, onward);
    for (let row = 0; row < 3 * shortcutCount; row += 3) {
      const from = shortcuts.found[row] ?? 0;
      const to = shortcuts.found[row + 1] ?? 0;
      const ticks = shortcuts.found[row + 2] ?? 0;
      onward.add(from, to, ticks);
      backward.add(to, from, ticks);
    }
  }

  const canBeTakenOut = (arc: number) =>
    isCore[arc] === 1 && onward.countOf(arc) * backward.countOf(arc) <= maxWaysThrough;
  let left = Int32Array.from(isCore.keys());
  for (let limit = 0; left.some(canBeTakenOut); limit++) {
    for (const arc of left) if (costOf(arc) <= limit && canBeTakenOut(arc)) takeOutIfCheap(arc, limit);
    if (shortcutsLeft < 0) return null;
    left = left.filter((arc) => isCore[arc]);
  }
  return { speedsKmPerH: settings.speedsKmPerH, onward: onward.packed(), backward: backward.packed(), isCore };
}
