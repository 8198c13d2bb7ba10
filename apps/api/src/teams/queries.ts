import type { Id, LocatedTeam, ResponseOf, Team } from "@gripboard/contract";
import type { Principal } from "../access/credentials.ts";
import { type Db, rowsOf } from "../database/sql.ts";
import { type Moment, teamsAt } from "../journal/history.ts";
import { getEntity, selectEntities } from "../journal/tables.ts";
import { currentPositions, positionsAt } from "../positions/queries.ts";
import { found, Refusal } from "../refusal.ts";

export function refuseOtherTeams(who: Principal, teamId: Id): void {
  if (who.role === "field" && who.teamId !== teamId) throw new Refusal("not-your-team");
}

export async function getActiveTeam(db: Db, id: Id): Promise<Team> {
  const team = await getEntity(db, "team", id);
  if (team.disbandedAt) throw new Refusal("team-disbanded", { callSign: team.callSign });
  return team;
}

type Choice = { id?: Id; disbanded?: boolean };

/** One team, or all that are or aren't disbanded, with their positions: now, or at a moment. */
export async function locateTeams(db: Db, nowMs: number, moment?: Moment, choice: Choice = {}): Promise<LocatedTeam[]> {
  const { id, disbanded = false } = choice;
  const all = moment
    ? [...(await teamsAt(db, moment, id)).values()]
    : await selectEntities(db, "team").where(id ? { id } : {});
  const teams = id ? all : all.filter(({ disbandedAt }) => Boolean(disbandedAt) === disbanded);
  const positions = await (moment ? positionsAt(db, moment, id) : currentPositions(db, nowMs, id));
  const byTeam = new Map(positions.map(({ teamId, ...position }) => [teamId, position]));
  return teams.map((team) => ({ ...team, position: byTeam.get(team.id) ?? null }));
}

export async function getTeam(db: Db, id: Id, nowMs: number, moment?: Moment): Promise<LocatedTeam> {
  const [team] = await locateTeams(db, nowMs, moment, { id });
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
