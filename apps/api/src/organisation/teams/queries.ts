import type { Id, LocatedTeam, ResponseOf, Team, TeamPosition } from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { type Moment, teamsAt } from "../../platform/journal/history.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import { currentPositions, positionsAt } from "../positions/queries.ts";

export function refuseOtherTeams(who: Principal, teamId: Id): void {
  if (who.role === "field" && who.teamId !== teamId) throw new Refusal("not-your-team");
}

export async function getActiveTeam(db: Db, id: Id): Promise<Team> {
  const team = await getEntity(db, "team", id);
  if (team.disbandedAt) throw new Refusal("team-disbanded", { callSign: team.callSign });
  return team;
}

/** Returns the teams with these ids, or all teams, as they are now or were at `moment`. */
export const teamsOf = async (db: Db, moment: Moment | undefined, ids?: Id[]): Promise<Team[]> =>
  moment
    ? [...(await teamsAt(db, moment, ids)).values()]
    : selectEntities(db, "team").where((query) => ids && query.whereRaw("id = any(?)", [ids]));

export const positionsOf = (db: Db, nowMs: number, moment: Moment | undefined, ids?: Id[]): Promise<TeamPosition[]> =>
  moment ? positionsAt(db, moment, ids) : currentPositions(db, nowMs, ids);

export function withPositions(teams: Team[], positions: TeamPosition[]): LocatedTeam[] {
  const byTeam = new Map(positions.map(({ teamId, ...position }) => [teamId, position]));
  return teams.map((team) => ({ ...team, position: byTeam.get(team.id) ?? null }));
}

type TeamFilter = { ids?: Id[]; disbanded?: boolean };

/**
 * Returns teams with their positions, now or at `moment`. Without `ids`, it returns either all active or all disbanded
 * teams.
 */
export async function locateTeams(
  db: Db,
  nowMs: number,
  moment?: Moment,
  filter: TeamFilter = {},
): Promise<LocatedTeam[]> {
  const { ids, disbanded = false } = filter;
  const all = await teamsOf(db, moment, ids);
  const teams = ids ? all : all.filter(({ disbandedAt }) => Boolean(disbandedAt) === disbanded);
  return withPositions(teams, await positionsOf(db, nowMs, moment, ids));
}

export async function getTeam(db: Db, id: Id, nowMs: number, moment?: Moment): Promise<LocatedTeam> {
  const [team] = await locateTeams(db, nowMs, moment, { ids: [id] });
  return found(team, moment ? "team at that instant" : "team");
}

export async function getCrew(db: Db, id: Id): Promise<ResponseOf<"getCrew">> {
  const [crew] = await rowsOf<ResponseOf<"getCrew">>(
    db,
    `select
       (select name from departments where id = teams.department_id) as department,
       (select name from places where id = teams.station_id) as station,
       (select json_build_object('code', code, 'type', type) from vehicles where id = teams.vehicle_id) as vehicle,
       (select coalesce(json_agg(
          json_build_object('id', id, 'name', name, 'leads', id is not distinct from teams.leader_id) order by name
        ), '[]') from users join team_members on user_id = id where team_id = teams.id) as members
     from teams where id = :id`,
    { id },
  );
  return found(crew, "team");
}
