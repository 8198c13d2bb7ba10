import type { DriveCost } from "@gripboard/contract";
import type { Drive } from "./drive.ts";

export const roundToTenths = (value: number): number => Math.round(value * 10) / 10;

/** `waitSeconds` passes before the team drives off. */
export const costOf = (result: Drive | null | undefined, waitSeconds = 0): DriveCost => ({
  seconds: result ? roundToTenths(result.seconds + waitSeconds) : null,
  metres: result ? roundToTenths(result.metres) : null,
  shortMetres: Math.round(result?.shortM ?? 0),
});

type Ranked = { seconds: number | null; shortMetres: number; straightLineMetres: number | null };

/** The walking speed of a crew that carries equipment. */
const WALKING_M_PER_S = 1.2;

/** Adds the walk from where a closure ends the drive, so that a drive which stops far short doesn't rank as fast. */
export const secondsIncludingWalk = ({ seconds, shortMetres }: Omit<DriveCost, "metres">) =>
  seconds === null ? null : seconds + shortMetres / WALKING_M_PER_S;

const nullsLast = (a: number | null, b: number | null) => (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE);

/** Sorts by travel time. Entries without a route come last, ordered by straight-line distance. */
export const fastestFirst = (a: Ranked, b: Ranked): number =>
  nullsLast(secondsIncludingWalk(a), secondsIncludingWalk(b)) || nullsLast(a.straightLineMetres, b.straightLineMetres);
