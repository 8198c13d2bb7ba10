import type { BodyOf, Id, Instant, Team } from "@gripboard/contract";
import { findPlace } from "../../geo/places/queries.ts";
import type { EntityLifecycle } from "../../platform/journal/lifecycle.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { checkChoice, checkChoices } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { staffingOf } from "../duty/staffing.ts";
import { checkFixes } from "../positions/check.ts";
import { storeFixes } from "../positions/store.ts";
import { revokeTracker } from "../trackers/commands.ts";
import { normaliseCallSign } from "../tracks/owners.ts";
import { refuseOtherServices } from "./membership.ts";
import { getActiveTeam } from "./queries.ts";
import { setStatus } from "./status.ts";

type Details = BodyOf<"editTeam"> & { timeZone?: string };

export async function formTeam(
  tx: Tx,
  request: Omit<BodyOf<"createTeam">, "incidentId"> & Details,
  status: "available" | "at-station" = "available",
): Promise<Team> {
  const { location, formedAt: claimedAt, ...details } = request;
  const memberIds = membersOf(details.memberIds ?? [], details.leaderId);
  await checkDetails(tx, { ...details, memberIds });
  const formedAt = tx.happenedAt(claimedAt, "formedAt");
  const team = await tx.create(
    "team",
    "team.formed",
    {
      departmentId: null,
      stationId: null,
      standbyStationId: null,
      vehicleId: null,
      memberCount: null,
      leaderId: null,
      ...details,
      ...(await staffingOf(tx.db, { leastCrew: null, neededQualifications: [], ...details, memberIds })),
      memberIds,
      formedAt,
      disbandedAt: null,
      status,
      statusAt: formedAt,
      assignmentId: null,
    },
    formedAt,
  );

  const start = location ?? (team.stationId ? (await findPlace(tx.db, team.stationId))?.location : undefined);
  const fixes = start ? [{ teamId: team.id, location: start, observedAt: formedAt }] : [];
  await storeFixes(tx.db, await checkFixes(tx.db, fixes, Date.parse(tx.now)), tx.now);
  return team;
}

export async function editTeam(tx: Tx, id: Id, details: Details): Promise<void> {
  const team = await getActiveTeam(tx.db, id);
  if (details.standbyStationId !== undefined) await refuseOtherServices(tx, id);
  const newType = details.type === team.type ? undefined : details.type;
  if (newType && team.assignmentId) throw badField("type", "team-is-assigned");

  const memberIds = membersOf(details.memberIds ?? team.memberIds, details.leaderId);
  const leaderLeft = team.leaderId !== null && !memberIds.includes(team.leaderId);
  await checkDetails(tx, { ...details, type: newType, memberIds }, team);
  const staffing = await staffingOf(tx.db, { ...team, ...details, memberIds });
  await tx.edit("team", "team.edited", team, {
    ...(leaderLeft && { leaderId: null }),
    ...details,
    memberIds,
    ...staffing,
  });
}

export async function disbandTeam(tx: Tx, lifecycle: EntityLifecycle, id: Id, observedAt?: Instant): Promise<void> {
  const team = await tx.get("team", id);
  if (team.disbandedAt) return;
  const at = tx.happenedAfter(
    observedAt,
    notBefore(team.statusAt, "before-last-status"),
    notBefore(await lastChangeAt(tx.db, "team", id, "memberIds"), "before-members-changed"),
  );
  await lifecycle.disband({ tx, team, at });
  if (await tx.db("trackers").where({ teamId: id }).first("teamId")) await revokeTracker(tx, id);
  await setStatus(tx, id, "out-of-service", at, null);
  await tx.change("team", "team.disbanded", id, { disbandedAt: at, memberIds: [] }, at);
}

/** A team's leader is always one of its members. */
const membersOf = (memberIds: Id[], leaderId?: Id | null): Id[] =>
  [...new Set(leaderId ? [...memberIds, leaderId] : memberIds)].sort((a, b) => a - b);

async function checkDetails(
  tx: Tx,
  { callSign, type, vehicleId, memberIds = [], neededQualifications }: Details,
  team?: Team,
): Promise<void> {
  await checkChoice(tx.db, "team-types", type, "type");
  await checkChoices(tx.db, "qualifications", neededQualifications, "neededQualifications", team?.neededQualifications);

  const users = await tx.db("users").whereIn("id", memberIds).pluck("id");
  if (users.length < memberIds.length) throw badField("memberIds", "unknown-member");

  const otherTeams = () =>
    tx
      .db("teams")
      .whereNot("teams.id", team?.id ?? 0)
      .whereNull("disbandedAt");
  // Stored teams whose call signs differ only in spelling stay, and can still be edited.
  if (callSign && normaliseCallSign(callSign) !== normaliseCallSign(team?.callSign ?? "")) {
    const twin = await otherTeams()
      .whereRaw("regexp_replace(lower(call_sign), '[[:space:]-]', '', 'g') = ?", normaliseCallSign(callSign))
      .first("callSign");
    if (twin) throw new Refusal("already-exists", { value: twin.callSign });
  }
  const member = await otherTeams()
    .join("teamMembers", "teamId", "teams.id")
    .join("users", "userId", "users.id")
    .whereIn("userId", memberIds)
    .first("name", "callSign");
  if (member) throw new Refusal("user-in-team", member);

  const teamWithVehicle = vehicleId && (await otherTeams().where({ vehicleId }).first("callSign"));
  if (teamWithVehicle) throw new Refusal("vehicle-in-team", teamWithVehicle);
}
