import { MINUTE_MS } from "@gripboard/temporal";
import { useNow } from "../../live/useNow.ts";
import { useIncidentContext } from "./incident-context.ts";

/** A chart spans at least this long, because a shorter axis would repeat the same minute in its labels. */
const SHORTEST_MS = 10 * MINUTE_MS;

/** The time range of a chart: the incident's duration, widened to include any samples from before or after it. */
export function useChartRange(instants: string[]): { fromMs: number; toMs: number; endMs: number } {
  const { startedAt, closedAt } = useIncidentContext().incident;
  const nowMs = useNow(10);
  const times = [startedAt, ...instants].map(Date.parse);
  const fromMs = Math.min(...times);
  const endMs = Math.max(closedAt ? Date.parse(closedAt) : nowMs, ...times);
  return { fromMs, endMs, toMs: Math.max(endMs, fromMs + SHORTEST_MS) };
}
