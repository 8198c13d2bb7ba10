import type { BodyOf, Id, Instant, Team } from "@gripboard/contract";
import { setStatus } from "../../dispatch/assignments/commands.ts";
import { describeAssignment } from "../../dispatch/assignments/queries.ts";
import { endAll } from "../../dispatch/incidents/periods.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { makeLink } from "../../command/links/commands.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";
import { withdrawTasks } from "../../hazmat/measurements/commands.ts";
import { findPlace } from "../../geo/places/queries.ts";
import { checkFixes } from "../positions/check.ts";
import { storeFixes } from "../positions/store.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { revokeTracker } from "../trackers/commands.ts";
import { getActiveTeam } from "./queries.ts";

type Details = BodyOf<"editTeam">;

export async function formTeam(tx: Tx, request: BodyOf<"createTeam">): Promise<Team> {
  const { location, formedAt: since, incidentId, ...details } = request;
  const memberIds = membersOf(details.memberIds ?? [], details.leaderId);
  await checkDetails(tx, { ...details, memberIds });
  const formedAt = tx.happenedAt(since, "formedAt");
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
      memberIds,
      formedAt,
      disbandedAt: null,
      status: "available",
      statusAt: formedAt,
      assignmentId: null,
    },
    formedAt,
  );

  const start = location ?? (team.stationId ? (await findPlace(tx.db, team.stationId))?.location : undefined);
  const fixes = start ? [{ teamId: team.id, location: start, observedAt: formedAt }] : [];
  await storeFixes(tx.db, await checkFixes(tx.db, fixes, Date.parse(tx.now)), tx.now);
  if (incidentId) await makeLink(tx, incidentId, { kind: "team", teamId: team.id, observedAt: formedAt });
  return team;
}

export async function editTeam(tx: Tx, id: Id, details: Details): Promise<void> {
  const team = await getActiveTeam(tx.db, id);
  const newType = details.type === team.type ? undefined : details.type;
  if (newType && team.assignmentId) throw badField("type", "team-is-assigned");

  const memberIds = membersOf(details.memberIds ?? team.memberIds, details.leaderId);
  const leaderLeft = team.leaderId !== null && !memberIds.includes(team.leaderId);
  await checkDetails(tx, { ...details, type: newType, memberIds }, id);
  await tx.edit("team", "team.edited", team, { ...(leaderLeft && { leaderId: null }), ...details, memberIds });
}

export async function disbandTeam(tx: Tx, id: Id, observedAt?: Instant): Promise<void> {
  const { callSign, assignmentId, statusAt, disbandedAt } = await tx.get("team", id);
  if (disbandedAt) return;
  if (assignmentId) throw new Refusal("team-busy", { callSign, ...(await describeAssignment(tx.db, assignmentId)) });
  const at = tx.happenedAfter(observedAt, {
    "its last status": statusAt,
    "its members last changed": await lastChangeAt(tx.db, "team", id, "memberIds"),
  });
  await withdrawTasks(tx, { teamId: id }, at);
  await endAll(tx, "link", { teamId: id }, at);
  if (await tx.db("trackers").where({ teamId: id }).first("teamId")) await revokeTracker(tx, id);
  await setStatus(tx, id, "out-of-service", at, null);
  await tx.change("team", "team.disbanded", id, { disbandedAt: at, memberIds: [] }, at);
}

/** Whoever leads is a member. */
const membersOf = (memberIds: Id[], leaderId?: Id | null): Id[] =>
  [...new Set(leaderId ? [...memberIds, leaderId] : memberIds)].sort((a, b) => a - b);

async function checkDetails(tx: Tx, { type, vehicleId, memberIds = [] }: Details, teamId: Id = 0): Promise<void> {
  await checkChoice(tx.db, "team-types", type, "type");

  const users = await tx.db("users").whereIn("id", memberIds).pluck("id");
  if (users.length < memberIds.length) throw badField("memberIds", "unknown-member");

  const otherTeams = () => tx.db("teams").whereNot("teams.id", teamId).whereNull("disbandedAt");
  const member = await otherTeams()
    .join("teamMembers", "teamId", "teams.id")
    .join("users", "userId", "users.id")
    .whereIn("userId", memberIds)
    .first("name", "callSign");
  if (member) throw new Refusal("user-in-team", member);

  const driver = vehicleId && (await otherTeams().where({ vehicleId }).first("callSign"));
  if (driver) throw new Refusal("vehicle-in-team", driver);
}
