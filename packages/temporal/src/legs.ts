import { MINUTE_MS } from "./durations.ts";
import type { Move } from "./moves.ts";
import type { Period } from "./periods.ts";
import { distanceM, type LonLat } from "./sphere.ts";

/** A stop is this long within this distance, which allows for a receiver's wandering. */
const STOP_MS = MINUTE_MS;
const STOP_M = 30;

/** In a `gap` nothing was heard. */
export type Stage = Period & { kind: "leg" | "stop" | "gap"; line: LonLat[]; metres: number; topMPerS: number };

function kindsOf(moves: Move[]): Stage["kind"][] {
  const kinds = moves.map(({ silent }): Stage["kind"] => (silent ? "gap" : "leg"));
  for (let first = 0; first < moves.length; ) {
    const start = moves[first];
    const staysNear = (move?: Move) => start && move && !move.silent && distanceM(start.from, move.to) <= STOP_M;
    let end = first;
    while (staysNear(moves[end])) end += 1;
    const isAll = end - first === moves.length;
    const isStop = end > first && (isAll || (moves[end - 1]?.toMs ?? 0) - (start?.fromMs ?? 0) >= STOP_MS);
    if (isStop) kinds.fill("stop", first, end);
    first = isStop ? end : first + 1;
  }
  return kinds;
}

/** Cuts a way into legs, stops and gaps. */
export function stagesOf(all: Move[]): Stage[] {
  const moves = all.filter(({ fromMs, toMs }) => toMs > fromMs);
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
    Object.assign(stage, {
      toMs,
      metres: stage.metres + metres,
      topMPerS: Math.max(stage.topMPerS, (1000 * metres) / (toMs - fromMs)),
    });
  }
  return stages;
}
