import type { BodyOf, Id, Team } from "@gripboard/contract";
import type { Tx } from "../journal/tx.ts";
import { checkChoice } from "../lookups/queries.ts";
import { findPlace } from "../places/queries.ts";
import { judgeFixes } from "../positions/judge.ts";
import { storeFixes } from "../positions/store.ts";
import { badField, Refusal } from "../refusal.ts";

type Details = BodyOf<"editTeam">;

export async function formTeam(tx: Tx, { location, formedAt: since, ...details }: BodyOf<"createTeam">): Promise<Team> {
  const memberIds = membersOf(details.memberIds ?? [], details.leaderId);
  await checkDetails(tx, { ...details, memberIds });
  const formedAt = tx.happenedAt(since, "formedAt");
  const team = await tx.create(
    "team",
    "team.formed",
    {
      ...{
        departmentId: null,
        stationId: null,
        standbyStationId: null,
        vehicleId: null,
        memberCount: null,
        leaderId: null,
      },
      ...details,
      memberIds,
      formedAt,
      status: "available",
      statusAt: formedAt,
      assignmentId: null,
    },
    formedAt,
  );

  const start = location ?? (team.stationId ? (await findPlace(tx.db, team.stationId))?.location : undefined);
  const fixes = start ? [{ teamId: team.id, location: start, observedAt: formedAt }] : [];
  await storeFixes(tx.db, await judgeFixes(tx.db, fixes, Date.parse(tx.now)), tx.now);
  return team;
}

export async function editTeam(tx: Tx, id: Id, details: Details): Promise<void> {
  const team = await tx.get("team", id);
  const newType = details.type === team.type ? undefined : details.type;
  if (newType && team.assignmentId) throw badField("type", "Can't change while the team is on an assignment");

  const memberIds = membersOf(details.memberIds ?? team.memberIds, details.leaderId);
  const leaderLeft = team.leaderId !== null && !memberIds.includes(team.leaderId);
  await checkDetails(tx, { ...details, type: newType, memberIds }, id);
  await tx.edit("team", "team.edited", team, { ...(leaderLeft && { leaderId: null }), ...details, memberIds });
}

/** Whoever leads is a member. */
const membersOf = (memberIds: Id[], leaderId?: Id | null): Id[] =>
  [...new Set(leaderId ? [...memberIds, leaderId] : memberIds)].sort((a, b) => a - b);

async function checkDetails(tx: Tx, { type, vehicleId, memberIds = [] }: Details, teamId: Id = 0): Promise<void> {
  await checkChoice(tx.db, "team-types", type, "type");

  const users = await tx.db("users").whereIn("id", memberIds).pluck("id");
  if (users.length < memberIds.length) throw badField("memberIds", "Refers to a user who doesn't exist");

  const otherTeams = () => tx.db("teams").whereNot("teams.id", teamId);
  const member = await otherTeams()
    .join("teamMembers", "teamId", "teams.id")
    .join("users", "userId", "users.id")
    .whereIn("userId", memberIds)
    .first("name", "callSign");
  if (member) throw new Refusal("user-in-team", member);

  const driver = vehicleId && (await otherTeams().where({ vehicleId }).first("callSign"));
  if (driver) throw new Refusal("vehicle-in-team", driver);
}
