import { MINUTE_MS } from "./durations.ts";
import type { Move } from "./moves.ts";
import type { Period } from "./periods.ts";
import { distanceM, type LonLat } from "./sphere.ts";

/** A team has stopped if it stays within `STOP_RADIUS_M` for this long. The radius allows for GPS drift. */
const MIN_STOP_MS = MINUTE_MS;
const STOP_RADIUS_M = 30;

/** A part of a track. A `leg` is driven, a `stop` is spent in one place, and in a `gap` no fix was received. */
export type Stage = Period & { kind: "leg" | "stop" | "gap"; line: LonLat[]; metres: number; topMPerS: number };

function kindsOf(moves: Move[]): Stage["kind"][] {
  const kinds = moves.map(({ isGap }): Stage["kind"] => (isGap ? "gap" : "leg"));
  for (let first = 0; first < moves.length; ) {
    const start = moves[first];
    const staysNear = (move?: Move) => start && move && !move.isGap && distanceM(start.from, move.to) <= STOP_RADIUS_M;
    let end = first;
    while (staysNear(moves[end])) end += 1;
    const isWholeTrack = end - first === moves.length;
    const isStop = end > first && (isWholeTrack || (moves[end - 1]?.toMs ?? 0) - (start?.fromMs ?? 0) >= MIN_STOP_MS);
    if (isStop) kinds.fill("stop", first, end);
    first = isStop ? end : first + 1;
  }
  return kinds;
}

/** Splits a track into legs, stops and gaps. */
export function stagesOf(allMoves: Move[]): Stage[] {
  const moves = allMoves.filter(({ fromMs, toMs }) => toMs > fromMs);
  const kinds = kindsOf(moves);
  const stages: Stage[] = [];
  for (const [index, { from, to, fromMs, toMs }] of moves.entries()) {
    const kind = kinds[index] ?? "leg";
    const last = stages.at(-1);
    const stage =
      last?.kind === kind && kind !== "gap" ? last : { kind, fromMs, toMs, line: [from], metres: 0, topMPerS: 0 };
    if (stage !== last) stages.push(stage);
    const metres = distanceM(from, to);
    stage.line.push(to);
    stage.toMs = toMs;
    stage.metres += metres;
    stage.topMPerS = Math.max(stage.topMPerS, (1000 * metres) / (toMs - fromMs));
  }
  return stages;
}
