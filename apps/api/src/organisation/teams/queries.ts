import type { Id, Instant, LocatedTeam, ResponseOf, Team, TeamPosition } from "@gripboard/contract";
import { assumedPositionOf, pointAt } from "@gripboard/contract";
import type { Knex } from "knex";
import { type Db, preparedRowsOf, rowsOf } from "../../platform/database/sql.ts";
import { type Moment, teamsAt } from "../../platform/journal/history.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import { currentPositions, positionsAt } from "../positions/queries.ts";

export async function getActiveTeam(db: Db, id: Id): Promise<Team> {
  const team = await getEntity(db, "team", id);
  if (team.disbandedAt) throw new Refusal("team-disbanded", { callSign: team.callSign });
  return team;
}

/** A team type, and those that stand in for it. */
export const typesFilling = (db: Db, code: string) =>
  selectValues(db, "team-types").whereRaw("? in (code, stands_in_for)", code);

/** Returns the teams with these ids, or all teams, as they are now or were at `moment`. */
export const teamsOf = async (db: Db, moment: Moment | undefined, ids?: Id[]): Promise<Team[]> =>
  moment
    ? [...(await teamsAt(db, moment, ids)).values()]
    : selectEntities(db, "team").where((query) => ids && query.whereRaw("id = any(?)", [ids]));

export const positionsOf = (db: Db, nowMs: number, moment: Moment | undefined, ids?: Id[]): Promise<TeamPosition[]> =>
  moment ? positionsAt(db, moment, ids) : currentPositions(db, nowMs, ids);

export function withPositions(teams: Team[], positions: TeamPosition[], atMs: number): LocatedTeam[] {
  const byTeam = new Map(positions.map(({ teamId, ...position }) => [teamId, position]));
  return teams.map((team) => {
    const position = byTeam.get(team.id) ?? null;
    return { ...team, position, assumedPosition: assumedPositionOf(team, position, atMs) };
  });
}

/** The current whereabouts of the teams that match a condition on `teams`. It reads less than `locateTeams`. */
export async function whereaboutsOf<Row extends object>(
  db: Db,
  nowMs: number,
  select: string,
  rest: string,
  bindings: Knex.ValueDict,
) {
  type Places = Pick<Team, "formedAt" | "statusPlace"> & { lon: number; lat: number; observedAt: Instant | null };
  const rows = await preparedRowsOf<Row & Places>(
    db,
    `select ${select}, formed_at, status_place, fix.observed_at, st_x(fix.location) as lon, st_y(fix.location) as lat
     from teams left join current_positions fix on fix.team_id = teams.id ${rest}`,
    bindings,
  );
  return rows.map((row) => {
    const position = row.observedAt ? { location: pointAt([row.lon, row.lat]), observedAt: row.observedAt } : null;
    return { ...row, position, assumedPosition: assumedPositionOf(row, position, nowMs) };
  });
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
  return withPositions(teams, await positionsOf(db, nowMs, moment, ids), moment ? Date.parse(moment.at) : nowMs);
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
          json_build_object(
            'id', id, 'name', name, 'leads', id is not distinct from teams.leader_id, 'available', available and not disabled
          ) order by name
        ), '[]') from users join team_members on user_id = id where team_id = teams.id) as members
     from teams where id = :id`,
    { id },
  );
  return found(crew, "team");
}
