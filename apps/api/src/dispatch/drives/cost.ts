import type { DriveCost } from "@gripboard/contract";
import { secondsIncludingWalk } from "@gripboard/routing";

type Found = { seconds: number; metres: number; shortM: number; shortReason: DriveCost["shortReason"] };

export const roundToTenths = (value: number): number => Math.round(value * 10) / 10;

/** `waitSeconds` passes before the team drives off. */
export const costOf = (result: Found | null | undefined, waitSeconds = 0): DriveCost => ({
  seconds: result ? roundToTenths(result.seconds + waitSeconds) : null,
  metres: result ? roundToTenths(result.metres) : null,
  shortMetres: Math.round(result?.shortM ?? 0),
  shortReason: result?.shortReason ?? null,
});

type Ranked = { seconds: number | null; shortMetres: number; straightLineMetres: number | null };

const totalSeconds = ({ seconds, shortMetres }: Ranked) =>
  seconds === null ? null : secondsIncludingWalk(seconds, shortMetres);

const nullsLast = (a: number | null, b: number | null) => (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE);

/** Sorts by travel time. Entries without a route come last, ordered by straight-line distance. */
export const fastestFirst = (a: Ranked, b: Ranked): number =>
  nullsLast(totalSeconds(a), totalSeconds(b)) || nullsLast(a.straightLineMetres, b.straightLineMetres);
