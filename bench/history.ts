import { type FoundTeam, instantAt, type List } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { formTeams, spotsIn, TEAMS } from "./fleet.ts";
import { type Figure, medianOf, round } from "./measure.ts";
import type { Site } from "./site.ts";

const EVERY_SECONDS = 15;
const START_MS = Date.now() - 48 * HOUR_MS;
const BOX = "5.4,52.2,5.55,52.29";

/** Inserts fixes in which each team drives a slow loop of some kilometres, in the order in which they would arrive. */
async function addFixes({ sql }: Site, fromTurn: number, toTurn: number): Promise<void> {
  await sql.query(`set session_replication_role = replica;
    insert into positions
    select team_id, at, at, st_point(st_x(location) + 0.05 * sin(turn / 40.0 + team_id), st_y(location) + 0.03 * sin(turn / 31.0), 4326), 90, 12
    from generate_series(${fromTurn}, ${toTurn}) turn, lateral (
      select *, observed_at + (turn * ${EVERY_SECONDS} + team_id % ${EVERY_SECONDS}) * interval '1 second' as at from current_positions offset 0
    ) home;
    truncate position_boxes;
    insert into position_boxes
    select team_id, position_slot(observed_at), false, min(st_x(location)), min(st_y(location)), max(st_x(location)), max(st_y(location))
    from positions group by 2, 1 order by 2, 1`);
  await sql.query("vacuum analyze");
  await sql.query("checkpoint");
}

/** Each run asks about a different instant, so that it doesn't find the previous run's pages in PostgreSQL's cache. */
const instantOf = (turns: number, run: number, plusSeconds = 0) =>
  instantAt(START_MS + ((0.3 + ((run * 0.37) % 0.6)) * turns * EVERY_SECONDS + plusSeconds) * 1000);

const instants = async ({ fastRequest }: Site, turns: number) => ({
  Timeslice: await medianOf(30, (run) => fastRequest(`/api/teams?at=${instantOf(turns, run)}&bbox=${BOX}`)),
  Nearest: await medianOf(30, (run) => fastRequest(`/api/teams?at=${instantOf(turns, run)}&near=5.5,52.25&k=5`)),
});

async function interval({ fastRequest, sql }: Site, turns: number): Promise<Figure> {
  const hourOf = (run: number) => [instantOf(turns, run), instantOf(turns, run, 3600)];
  const ours = (run: number) =>
    fastRequest<List<FoundTeam>>(`/api/teams?from=${hourOf(run).join("&to=")}&bbox=${BOX}&limit=1000`);
  const plain = (run: number) =>
    sql.query(
      `select team_id, min(observed_at), max(observed_at) from positions
       where location && st_makeenvelope(${BOX}, 4326) and observed_at between $1 and $2 group by team_id`,
      hourOf(run),
    );
  const oursMs = await medianOf(20, ours);
  await sql.query(
    "create index on positions using gist (location); create index on positions (observed_at); analyze positions",
  );
  const plainMs = await medianOf(20, plain);
  const found = `${(await ours(0)).items.length} teams to its ${(await plain(0)).rowCount}`;
  return {
    work: "Interval query, one hour",
    measured: `${round(oursMs)} ms, ${round(plainMs / oursMs)} × as fast as plain SQL (${round(plainMs)} ms); ${found}`,
    target: "1 ×",
    holds: oursMs <= plainMs,
  };
}

export async function history(site: Site): Promise<Figure[]> {
  const few = 1e6 / TEAMS;
  const many = 1e7 / TEAMS;
  await formTeams(site, spotsIn([4.8, 51.8, 6.2, 52.7], TEAMS), instantAt(START_MS));
  await addFixes(site, 1, few - 1);
  const before = Object.values(await instants(site, few));
  await addFixes(site, few, many - 1);
  const after = Object.entries(await instants(site, many));
  const plainMs = await medianOf(3, (run) =>
    site.sql.query(
      `select * from (
         select distinct on (team_id) team_id, location from positions where observed_at <= $1 order by team_id desc, observed_at desc
       ) last where location && st_makeenvelope(${BOX}, 4326)`,
      [instantOf(many, run)],
    ),
  );
  const figures = after.map(([work, ms], index) => {
    const growth = ms / (before[index] ?? 0);
    return {
      work: `${work}, 10 million positions`,
      measured: `${round(ms)} ms, ${round(plainMs / ms)} × as fast as DISTINCT ON (${round(plainMs)} ms); ${round(growth)} × its time at 1 million`,
      target: "50 ×; 2 ×",
      holds: plainMs / ms >= 50 && growth <= 2,
    };
  });
  return [...figures, await interval(site, many)];
}
