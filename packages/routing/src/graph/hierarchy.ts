/*
 * A contraction hierarchy ranks the arcs, and adds shortcuts, so that between any two there is a fastest way which
 * first only climbs in rank and then only descends. Few arcs lie on such ways, so times are found quickly.
 *
 * It knows no closure and no vehicle's size. Those only make drives longer, so its times are least times, which lead the
 * real search straight to its goal (Strasser and Zeitz, "A Fast and Tight Heuristic for A* in Road Networks", 2021).
 */
import { roadClass, type Settings } from "@gripboard/contract";

/** Times are whole ticks, so that two ways which are equally fast compare as equal. */
export const TICKS_PER_SECOND = 4096;

/** Three days. Twice this still fits in 32 bits. */
export const UNREACHED_TICKS = 2 ** 30 - 1;

/** The links of an arc lie in `pairs`, from `start[arc]` up to `start[arc + 1]`. Each is another arc, and the ticks. */
export type Links = { start: Int32Array; pairs: Int32Array };

export type Hierarchy = {
  /** The speeds at which it was timed. */
  speedsKmPerH: Settings["speedsKmPerH"];
  /** From each arc to the higher arcs that it leads to. */
  onward: Links;
  /** From each arc to the higher arcs that lead to it. */
  backward: Links;
  /** The core is the arcs that would take too many shortcuts. They rank highest, and each is linked to its equals. */
  isCore: Uint8Array;
};

/** What a hierarchy's times must be multiplied by, so that no road is driven faster than they say. */
export const hierarchyFactor = ({ speedsKmPerH }: Hierarchy, speeds: Settings["speedsKmPerH"]): number =>
  Math.min(1, ...roadClass.options.map((name) => speedsKmPerH[name] / speeds[name]));
