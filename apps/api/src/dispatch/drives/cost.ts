import type { DriveCost } from "@gripboard/contract";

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

/** The walking speed of a crew that carries equipment. */
const WALKING_M_PER_S = 1.2;

/** Adds the walk from where the drive ends, so that a drive which stops far short doesn't rank as fast. */
export const secondsIncludingWalk = ({ seconds, shortMetres }: Pick<DriveCost, "seconds" | "shortMetres">) =>
  seconds === null ? null : seconds + shortMetres / WALKING_M_PER_S;

const nullsLast = (a: number | null, b: number | null) => (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE);

/** Sorts by travel time. Entries without a route come last, ordered by straight-line distance. */
export const fastestFirst = (a: Ranked, b: Ranked): number =>
  nullsLast(secondsIncludingWalk(a), secondsIncludingWalk(b)) || nullsLast(a.straightLineMetres, b.straightLineMetres);
