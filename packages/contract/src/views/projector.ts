import { locate } from "@gripboard/temporal";
import { type Count, count } from "../command/counts.ts";
import { type FoldError, fold } from "../history/fold.ts";
import { type World, withoutClosed, worldOf } from "../history/world.ts";
import type { Position } from "../organisation/teams.ts";
import { type LonLat, pointAt } from "../platform/geometry.ts";
import { type Id, instantAt } from "../platform/values.ts";
import type { ReplayChunk } from "./replay.ts";

type Fix = ReplayChunk["tracks"][number]["fixes"][number];

type Folded = {
  world: World;
  /** The world including the entities that had closed by then. */
  everything: World;
  /** The later reports that counts are interpolated towards. */
  laterCounts: Count[];
  /** The entities that are missing from the world because their entries don't fold. A screen must warn of them. */
  unreadable: FoldError[];
};

export type Frame = Folded & { atMs: number; asKnown: boolean; positions: Map<Id, Position> };

const sampleOf = ([atMs, , lon, lat]: Fix) => ({ atMs, location: [lon, lat] satisfies LonLat });

/** Shows any instant of a chunk without asking the server: as it was, or as it was known then. */
export class Projector {
  readonly chunk: ReplayChunk;
  #last: { key: string; folded: Folded } | undefined;

  constructor(chunk: ReplayChunk) {
    this.chunk = chunk;
  }

  frameAt(atMs: number, asKnown: boolean): Frame {
    const positions = new Map<Id, Position>();
    for (const { teamId, fixes: all, accuraciesM } of this.chunk.tracks) {
      const fixes = asKnown ? all.filter(([, recordedMs]) => recordedMs <= atMs) : all;
      const index = fixes.findLastIndex(([observedMs]) => observedMs <= atMs);
      const before = fixes[index];
      const after = fixes[index + 1];
      if (!before) continue;
      const { location, stale } = locate(atMs, sampleOf(before), after && sampleOf(after));
      const [observedMs, , , , headingDeg, speedMPerS] = before;
      positions.set(teamId, {
        location: pointAt(location),
        observedAt: instantAt(observedMs),
        stale,
        headingDeg,
        speedMPerS,
        accuracyM: accuraciesM[all.indexOf(before)] ?? null,
      });
    }
    return { ...this.#foldedAt(instantAt(atMs), asKnown), atMs, asKnown, positions };
  }

  /** The set of past entries only grows with time, so the cached fold is valid while their number is the same. */
  #foldedAt(at: string, asKnown: boolean): Folded {
    const { entries } = this.chunk;
    const past = entries.filter((entry) => (asKnown ? entry.recordedAt : entry.observedAt) <= at);
    const key = `${asKnown} ${past.length}`;
    if (this.#last?.key === key) return this.#last.folded;

    const unreadable: FoldError[] = [];
    const everything = fold(worldOf(), past, (error) => unreadable.push(error));
    const later = asKnown
      ? []
      : entries.filter(({ event, observedAt }) => event === "count.reported" && observedAt > at);
    const folded = {
      everything,
      unreadable,
      world: withoutClosed(everything),
      laterCounts: later.map(({ data }) => count.parse(data)),
    };
    this.#last = { key, folded };
    return folded;
  }
}
