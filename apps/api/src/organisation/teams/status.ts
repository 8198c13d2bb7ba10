import type { Id, Instant, Team, TeamStatus } from "@gripboard/contract";
import { groupBy, team } from "@gripboard/contract";
import { findPlace } from "../../geo/places/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import type { Tx } from "../../platform/journal/tx.ts";

/** Every status entry sets the first three, so that the last entry alone gives a team's status at any instant. */
type StatusFields = Pick<Team, "status" | "statusAt" | "assignmentId"> & Partial<Pick<Team, "statusPlace">>;

/** A status entry whose time has turned out to be too late. */
type LateEntry = Pick<Team, "status" | "assignmentId"> & { at: Instant };

const statusEntries = (db: Db, teamId: Id) =>
  selectEntries(db).where({ entity: "team", entityId: teamId, event: "team.status" });

export async function setStatus(
  tx: Tx,
  teamId: Id,
  status: TeamStatus,
  at: Instant,
  assignmentId: Id | null,
  { replaces = [] }: { replaces?: LateEntry[] } = {},
): Promise<void> {
  const statusPlace = await placeOfStatus(tx, teamId, status, at, assignmentId);
  await tx.change("team", "team.status", teamId, { status, statusAt: at, assignmentId, statusPlace }, at);
  if (at < tx.now) await overruleLateEntries(tx, teamId, at, replaces);
}

/** Where a status says that a team is: null if that place isn't known, and undefined for a status that names none. */
async function placeOfStatus(tx: Tx, teamId: Id, status: TeamStatus, observedAt: Instant, assignmentId: Id | null) {
  if (status !== "at-station" && status !== "on-scene" && status !== "at-hospital") return undefined;
  const assignment = assignmentId ? await tx.get("assignment", assignmentId) : undefined;
  if (status === "on-scene" && assignment)
    return { location: (await tx.get("incident", assignment.incidentId)).location, observedAt, status };
  const { standbyStationId, stationId } = await tx.get("team", teamId);
  const placeId = assignment ? assignment.hospitalId : (standbyStationId ?? stationId);
  const place = placeId ? await findPlace(tx.db, placeId) : undefined;
  return place ? { location: place.location, observedAt, status } : null;
}

const statusFields = team.pick({ status: true, statusAt: true, assignmentId: true });

/**
 * Entries are never changed, so one that came too late is overruled by a new entry at its own time, which repeats the
 * status that held then. Such a repeat has a `statusAt` before its own time, and is renewed when a status is slipped in.
 */
async function overruleLateEntries(tx: Tx, teamId: Id, from: Instant, replaces: LateEntry[]): Promise<void> {
  const entries = await statusEntries(tx.db, teamId).where("observedAt", ">=", from).orderBy(["observedAt", "seq"]);
  let holding: StatusFields | undefined;
  for (const [at, atOneInstant] of groupBy(entries, ({ observedAt }) => observedAt)) {
    const data = Object.assign({}, ...atOneInstant.map((entry) => entry.data));
    const fields = { ...statusFields.parse(data), statusPlace: data.statusPlace };
    const isReplaced = replaces.some(
      (late) => late.at === at && late.status === fields.status && late.assignmentId === fields.assignmentId,
    );
    if (!holding || !(isReplaced || fields.statusAt < at))
      holding = { ...fields, statusPlace: "statusPlace" in data ? fields.statusPlace : holding?.statusPlace };
    else if (holding.statusAt !== fields.statusAt || holding.status !== fields.status)
      await tx.change("team", "team.status", teamId, holding, at);
  }
}

/** Puts a time that was typed without seconds after the team's statuses in that minute. */
export async function placeAfterStatuses(tx: Tx, teamId: Id, claimed: Instant | undefined): Promise<void> {
  const end = tx.endOfTypedMinute(claimed);
  if (!end) return;
  const [last] = await statusEntries(tx.db, teamId)
    .where("observedAt", "<", end)
    .orderBy("observedAt", "desc")
    .limit(1);
  tx.placeAfter(claimed, last?.observedAt);
}
