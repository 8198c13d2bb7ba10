import {
  type Grouping,
  type InputOf,
  RESPONSE_STEPS,
  type ResponseFigures,
  type ResponseOf,
} from "@gripboard/contract";
import { regionFilter } from "../../geo/regions/membership.ts";
import { type Db, inSnapshot, rowsOf } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

type ResponseTimes = ResponseOf<"getResponseTimes">;

/**
 * Selects one row for each service that was called to an incident, and one for each imported call. A response time runs
 * from the incident's first call to the service's first arrival, on whichever of its actions. It is judged by the most
 * urgent action that wasn't cancelled. Planned actions are left out.
 */
const RESPONSES = `
  select called.service, priority, district, location, division_id,
         called_at, dispatched_at, first.assigned_at, en_route_at, on_scene_at
  from (
    select incident_id, service, array_agg(actions.id) as action_ids, min(raised_at) as raised_at,
           (array_agg(priority order by state = 'cancelled', urgency, actions.id))[1] as priority
    from actions
    join action_kinds on action_kinds.code = kind
    join priorities on priorities.code = priority
    where :source <> 'imported' and planned_at is null and merged_into_id is null and incident_id in (
      select incident_id from actions where raised_at between :from::text::timestamptz and :to::text::timestamptz
    )
    group by incident_id, service
  ) called
  join incidents on incidents.id = incident_id
  cross join lateral (
    select
      least(raised_at, coalesce((select min(received_at) from calls where incident_id = incidents.id), started_at)) as called_at,
      (select min(assigned_at) from assignments where action_id = any(action_ids)) as dispatched_at
  ) start
  left join lateral (
    select assigned_at, en_route_at, on_scene_at from assignments where action_id = any(action_ids)
    order by on_scene_at nulls last, id limit 1
  ) first on true
  where raised_at between :from::text::timestamptz and :to::text::timestamptz
  union all
  select service, priority, district, location, null, received_at, dispatched_at, dispatched_at, en_route_at, on_scene_at
  from past_calls where :source <> 'own' and received_at between :from::text::timestamptz and :to::text::timestamptz`;

const withDurations = (responses: string) => `timed as (
  select responses.*, (norms ->> priority)::integer as norm,
         extract(epoch from dispatched_at - called_at)::float8 as "dispatch",
         extract(epoch from en_route_at - assigned_at)::float8 as "turnOut",
         extract(epoch from on_scene_at - en_route_at)::float8 as "drive",
         extract(epoch from on_scene_at - called_at)::float8 as "total"
  from ${responses} left join services on code = service
  where (:service::text is null or service = :service) and (:priority::text is null or priority = :priority)
    and (:district::text is null or district = :district)
)`;

const localTimeKey = (unit: string, pattern: string) =>
  `to_char(date_trunc('${unit}', called_at at time zone :timeZone), '${pattern}')`;

const GROUP_KEYS: Record<Grouping, string> = {
  service: "service",
  priority: "priority",
  district: "district",
  hour: localTimeKey("hour", "HH24"),
  day: localTimeKey("day", "YYYY-MM-DD"),
  week: localTimeKey("week", "YYYY-MM-DD"),
  month: localTimeKey("month", "YYYY-MM-DD"),
};

const COUNTS = `count(*)::integer as calls, count(total + norm)::integer as judged,
  count(*) filter (where total <= norm)::integer as within_norm`;

const percentile = (share: number, step: string) =>
  `round(percentile_cont(${share}) within group (order by "${step}")::numeric, 1)`;

const spreadOf = (step: string) =>
  `json_build_object('count', count("${step}"), 'medianSeconds', ${percentile(0.5, step)}, 'p90Seconds', ${percentile(0.9, step)}) as "${step}"`;

const SPREADS = RESPONSE_STEPS.map(spreadOf);

/** Events that came out of order and without their times give no time to answer. */
const PHONE_FIGURES = `
  select count(*)::integer as calls, count(*) filter (where answered_at is null and state <> 'ringing')::integer as abandoned, ${spreadOf("answer")}
  from phone_calls, lateral (
    select case when answered_at >= rang_at then extract(epoch from answered_at - rang_at)::float8 end as answer
  ) timed
  where :source <> 'imported' and started_at between :from::text::timestamptz and :to::text::timestamptz`;

/** A cell of the map is 250 m of latitude high. */
const CELL_DEG = 0.00225;
const MAX_CELLS = 5000;

export function getResponseTimes(
  pool: Db,
  filter: InputOf<"getResponseTimes">["query"],
  timeZone: string,
): Promise<ResponseTimes> {
  const { from = "-infinity", to = "infinity", service = null, priority = null, district = null, source, by } = filter;
  const bindings = { from, to, service, priority, district, source, timeZone };
  return inSnapshot(pool, async (db) => {
    const inRegion = await regionFilter(db, filter.region);
    // A call without a location is left out of a region's figures, or it would count in every region.
    const hasLocation = filter.region ? "location is not null" : "true";
    const responses = `(
      select * from (${RESPONSES}) each where ${hasLocation} and ${inRegion("each.location", "each.division_id")}
    ) responses`;
    const rows = await rowsOf<ResponseFigures & { key: string | null }>(
      db,
      `with ${withDurations(responses)} select key, ${COUNTS}, ${SPREADS.join()}
       from (select *, ${GROUP_KEYS[by]} as key from timed) keyed
       group by rollup (key) order by grouping(key) desc, key`,
      bindings,
    );
    const cells = await rowsOf<ResponseTimes["cells"][number]>(
      db,
      `with ${withDurations(responses)} select st_asgeojson(st_point(avg(st_x(location)), avg(st_y(location))), 6)::json as location, ${COUNTS}
       from timed where location is not null
       group by floor(st_y(location) / ${CELL_DEG}), floor(st_x(location) * cos(radians(round(st_y(location)))) / ${CELL_DEG})
       order by count(*) filter (where total > norm) desc, calls desc limit ${MAX_CELLS}`,
      bindings,
    );
    const districts = await rowsOf<{ district: string }>(
      db,
      `select distinct district from ${responses} where district is not null order by 1 limit ${MAX_CELLS}`,
      bindings,
    );
    const [all, ...groups] = rows;
    const { key: _, ...overall } = found(all, "figures");
    const [phone] = await rowsOf<ResponseTimes["phone"]>(db, PHONE_FIGURES, bindings);
    return { overall, phone: found(phone, "figures"), groups, cells, districts: districts.map((row) => row.district) };
  });
}
