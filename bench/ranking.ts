import { openAsBlob } from "node:fs";
import { type Candidate, type List, type LonLat, pointAt } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { formTeams } from "./fleet.ts";
import { type Figure, medianOf, round } from "./measure.ts";
import type { Site } from "./site.ts";

const RANKED = 200;
const CLOSURES = 10;

/** The API rounds to a tenth of a second, so two costs count as equal within just over half of that. */
const COST_TOLERANCE_S = 0.06;

/** Converts the stored roads for pgRouting: one edge from each junction to the next, measured by PostGIS. */
const EDGES = `create extension pgrouting;
  create table edges as
  with points as (
    select roads.id, road_class, forward, backward, path[1] as n, geom, cardinality(node_ids) as last,
           case node_ids[path[1]] when 0 then -(id * 100000 + path[1]) else node_ids[path[1]] end as node
    from roads, st_dumppoints(geometry)
  ), marked as (
    select *, n in (1, last) or count(*) over (partition by node) > 1 as is_junction from points
  ), segments as (
    select *, lead(node) over road as next, st_makeline(geom, lead(geom) over road) as line,
           count(*) filter (where is_junction) over road as part
    from marked window road as (partition by id order by n)
  ), joined as (
    select (array_agg(node order by n))[1] as source, (array_agg(next order by n desc))[1] as target,
           st_makeline(line order by n) as line, road_class, forward, backward
    from segments where next is not null group by id, part, road_class, forward, backward
  )
  select row_number() over () as id, source, target, line,
         case when backward then seconds else -1 end as cost, case when forward then seconds else -1 end as reverse_cost
  from joined, settings,
       lateral (select st_length(line::geography, false) / ((speeds_km_per_h ->> road_class)::float8 / 3.6) as seconds) s`;

/** The edges' costs are reversed, so that one search from the scene gives the cost for every team. */
const OPEN = "'select id, source, target, cost, reverse_cost from open_edges'";

async function closeRoads({ sql, call }: Site): Promise<void> {
  const { rows } = await sql.query<{ spot: LonLat }>(
    `select array[st_x(middle), st_y(middle)] as spot from edges, st_lineinterpolatepoint(line, 0.5) as middle
     where st_length(line::geography) > 80 order by md5(st_astext(line)) limit ${CLOSURES}`,
  );
  for (const {
    spot: [lon, lat],
  } of rows) {
    const coordinates: LonLat[] = [
      [lon - 3e-5, lat - 2e-5],
      [lon + 3e-5, lat + 1e-5],
      [lon - 1e-5, lat + 3e-5],
    ];
    await call("createDrawing", { body: { type: "blocked-road", geometry: { type: "LineString", coordinates } } });
  }
  await sql.query(`create table open_edges as select id, source, target, cost, reverse_cost from edges
    where not exists (select from drawings where st_intersects(geometry, line)); analyze`);
}

/** pgRouting gets no turns or limits, so the costs are compared without them. Any import reloads the roads. */
async function dropDetails({ sql, importFile }: Site): Promise<void> {
  await sql.query("update roads set way_id = null, speed_km_per_h = null");
  const lane = `<osm><node id="1" lon="1" lat="1"/><node id="2" lon="1" lat="1.001"/>
    <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="service"/></way></osm>`;
  await importFile({ params: { kind: "map" }, query: { name: "far" } }, new Blob([lane]));
}

/**
 * Times ranking on the map that is in service. The teams and the scene are on junctions, because pgRouting starts only
 * there.
 */
export async function rankingOn(site: Site, map: string, runs: number, timesFaster: number): Promise<Figure> {
  const { sql, call, fastRequest } = site;
  await sql.query(EDGES);
  await closeRoads(site);
  const { rows: junctions } = await sql.query<{ id: string; spot: LonLat }>(
    `with parts as (select * from pgr_strongComponents(${OPEN}))
     select distinct source as id, array[st_x(st_startpoint(line)), st_y(st_startpoint(line))] as spot
     from edges join parts on node = source
     where component = (select mode() within group (order by component) from parts) order by 2`,
  );
  const random = seededRandom(112);
  const scene = random.pick(junctions);
  const teams = Array.from({ length: RANKED }, () => random.pick(junctions));
  await formTeams(
    site,
    teams.map(({ spot }) => spot),
  );
  const { actions } = await call("createIncident", {
    body: { location: pointAt(scene.spot), actions: [{ kind: "fire" }] },
  });

  const rank = () => fastRequest<List<Candidate>>(`/api/actions/${actions[0]?.id}/candidates?limit=${RANKED}`);
  const route = () =>
    sql.query<{ id: string; seconds: number }>(
      `select end_vid as id, agg_cost as seconds from pgr_dijkstraCost(${OPEN}, $1::bigint, $2::bigint[])`,
      [scene.id, teams.map(({ id }) => id)],
    );
  const oursMs = await medianOf(runs, rank);
  await dropDetails(site);
  const { items } = await rank();
  const theirs = new Map((await route()).rows.map(({ id, seconds }) => [id, seconds]));
  const equal = items.filter(
    ({ teamId, seconds }) =>
      Math.abs((seconds ?? -1) - (theirs.get(teams[teamId - 1]?.id ?? "") ?? 0)) < COST_TOLERANCE_S,
  );

  const theirsMs = await medianOf(runs, route);
  const edges = (await sql.query("select count(*)::integer from edges")).rows[0].count;
  return {
    work: `Ranking ${RANKED} teams on ${map} (${edges.toLocaleString("en")} edges)`,
    measured: `${round(oursMs)} ms, ${round(theirsMs / oursMs)} × as fast as pgRouting (${round(theirsMs)} ms); ${equal.length} equal costs`,
    target: `${timesFaster} ×`,
    holds: theirsMs / oursMs >= timesFaster && equal.length === RANKED,
  };
}

export async function delft(site: Site): Promise<Figure[]> {
  const folder = process.env.GRIPBOARD_TEST_DATA;
  if (!folder) throw new Error("Set GRIPBOARD_TEST_DATA to a folder that has osm/delft.osm.pbf.");
  await site.importFile({ params: { kind: "map" } }, await openAsBlob(`${folder}/osm/delft.osm.pbf`));
  return [await rankingOn(site, "Delft", 1000, 1)];
}
