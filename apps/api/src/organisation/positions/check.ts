import { type Fix, type Id, pointAt, type SetAsideReason } from "@gripboard/contract";
import type { MeasuredSample } from "@gripboard/temporal";
import { distanceM, plausibleFixes, type Sample, tooCoarseFixes } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { neighboursOf } from "./neighbours.ts";

export type TeamFix = Fix & { teamId: Id };

/** `duplicate` means that the team already has a fix for that instant. */
export type Verdict = "plausible" | "duplicate" | Extract<SetAsideReason, "future" | "null-island" | "coarse" | "jump">;

export type CheckedFix = { fix: TeamFix; verdict: Verdict };

/** A phone's clock may be this far ahead before its fix counts as being in the future. */
const CLOCK_SKEW_MS = 10_000;

/** A team's starting location is only an estimate, so it only counts against fixes that are further away than this. */
const MAX_START_ERROR_M = 100_000;

export const keyOf = ({ teamId, observedAt }: Pick<TeamFix, "teamId" | "observedAt">) => `${teamId} ${observedAt}`;

/** A receiver without a fix reports 0,0. */
function faultOf({ location, observedAt }: Fix, nowMs: number): Verdict | undefined {
  if (Date.parse(observedAt) > nowMs + CLOCK_SKEW_MS) return "future";
  return location.coordinates.every((degrees) => degrees === 0) ? "null-island" : undefined;
}

type TeamSamples = {
  plausible: MeasuredSample[];
  placed: MeasuredSample[];
  candidates: (MeasuredSample & CheckedFix)[];
};

/**
 * Returns a verdict for each fix, in the same order. These are followed by any fixes that were set aside as jumps
 * earlier, and that the new fixes confirm.
 */
export async function checkFixes(db: Db, fixes: TeamFix[], nowMs: number): Promise<CheckedFix[]> {
  const neighbours = await neighboursOf(db, fixes);
  const samplesByTeam = new Map<Id, TeamSamples>(
    fixes.map(({ teamId }) => [teamId, { plausible: [], placed: [], candidates: [] }]),
  );
  const storedKeys = new Set(neighbours.filter(({ trust }) => trust !== "doubted").map(keyOf));
  const candidatesByKey = new Map<string, CheckedFix>();

  function addCandidate(fix: TeamFix): CheckedFix {
    const key = keyOf(fix);
    const existing = candidatesByKey.get(key);
    if (existing) return existing;
    const atMs = Date.parse(fix.observedAt);
    const candidate: MeasuredSample & CheckedFix = {
      fix,
      verdict: "jump",
      atMs,
      location: fix.location.coordinates,
      accuracyM: fix.accuracyM,
    };
    candidatesByKey.set(key, candidate);
    samplesByTeam.get(fix.teamId)?.candidates.push(candidate);
    return candidate;
  }

  const checked = fixes.map((fix): CheckedFix => {
    const verdict = faultOf(fix, nowMs) ?? (storedKeys.has(keyOf(fix)) ? "duplicate" : undefined);
    return verdict ? { fix, verdict } : addCandidate(fix);
  });
  const earlierJumps: CheckedFix[] = [];
  for (const neighbour of neighbours) {
    const { teamId, observedAt, coordinates, headingDeg, speedMPerS, accuracyM, trust } = neighbour;
    if (trust !== "doubted")
      samplesByTeam.get(teamId)?.[trust].push({ atMs: Date.parse(observedAt), location: coordinates, accuracyM });
    else if (!candidatesByKey.has(keyOf(neighbour)))
      earlierJumps.push(
        addCandidate({ teamId, observedAt, location: pointAt(coordinates), headingDeg, speedMPerS, accuracyM }),
      );
  }
  for (const { plausible, placed, candidates } of samplesByTeam.values()) {
    const isFarOff = ({ atMs, location }: Sample) =>
      placed.some((start) => start.atMs < atMs && distanceM(start.location, location) > MAX_START_ERROR_M);
    for (const candidate of tooCoarseFixes(plausible, candidates)) candidate.verdict = "coarse";
    const usable = candidates.filter(({ verdict }) => verdict !== "coarse");
    const far = usable.filter(isFarOff);
    const near = usable.filter((each) => !isFarOff(each));
    for (const candidate of [...plausibleFixes(plausible, near), ...plausibleFixes([...plausible, ...placed], far)])
      candidate.verdict = "plausible";
  }
  return [...checked, ...earlierJumps.filter(({ verdict }) => verdict === "plausible")];
}
