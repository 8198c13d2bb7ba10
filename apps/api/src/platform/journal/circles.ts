import type { EntityName, Id, World } from "@gripboard/contract";
import { type Db, rowsOf } from "../database/sql.ts";
import type { Circle, Reader } from "./reader.ts";

/* A circle follows from the present state, also in a replay: a service that joins an incident reads how it began. */

const actorOf = (event: string, table: string) =>
  `select actor_id from journal
   where entity = '${event.split(".")[0]}' and entity_id = ${table}.id and event = '${event}'`;

const servicesOfActions = (condition: string) =>
  `select service from actions join action_kinds on code = kind where ${condition}`;

/** For a row of `calls`. It must agree with `responseOfCall`. */
const SERVICES_OF_PLAN = `
  select service from action_kinds where code in (
    select jsonb_array_elements(coalesce(nullif(prepared -> 'actions', '[]'), (
      select plans -> coalesce(prepared ->> 'scale', (select code from scales where active order by sort_order, id limit 1))
      from call_types where code = coalesce(prepared ->> 'type', calls.type)
    ))) ->> 'kind'
  )`;

const TAKERS_OF_CALL = `${actorOf("call.received", "calls")} union all select taken_by_id`;

const ofCalls = (condition: string, select: string) =>
  `select each.* from calls, lateral (${select}) each where ${condition}`;

/** For each entity with a circle: where its rows are, their call and incident, and queries for services and users. */
const SOURCES = {
  incident: {
    table: "incidents",
    subjects: "null, id",
    services: `${servicesOfActions("incident_id = incidents.id")} union all ${ofCalls(
      "incident_id = incidents.id and not exists (select from actions where incident_id = incidents.id)",
      SERVICES_OF_PLAN,
    )}`,
    users: `${actorOf("incident.opened", "incidents")} union all ${ofCalls("incident_id = incidents.id", TAKERS_OF_CALL)}`,
  },
  call: {
    table: "calls",
    subjects: "id, incident_id",
    services: `${SERVICES_OF_PLAN} union all ${servicesOfActions("incident_id = calls.incident_id")}`,
    users: TAKERS_OF_CALL,
  },
  statement: {
    table: "statements",
    subjects: "call_id, incident_id",
    services: `${ofCalls("id = call_id", SERVICES_OF_PLAN)} union all ${servicesOfActions("incident_id = statements.incident_id")}`,
    users: `${actorOf("statement.made", "statements")} union all ${ofCalls("id = call_id", TAKERS_OF_CALL)}`,
  },
  report: {
    table: "reports",
    subjects: "null, incident_id",
    services: servicesOfActions("actions.id = action_id"),
    users: actorOf("report.made", "reports"),
  },
  // Any desk may have to take a phone call. Afterwards its number would tell whose incident lies at its place.
  phoneCall: {
    table: "phone_calls",
    subjects: "null, null",
    services: "select '' where done_at is not null",
    users: "select null::integer",
  },
  person: { table: "persons", subjects: "null, incident_id", services: "select ''", users: "select entered_by_id" },
} satisfies Partial<Record<EntityName, object>>;

const circlesSql = ({ table, subjects, services, users }: (typeof SOURCES)["call"]) => `
  select id, nullif(array(${services}), '{}') as services, array(${users}) as user_ids,
    (select array_remove(array['call ' || call, 'incident ' || incident], null)
     from (select ${subjects}) subject (call, incident)) as subjects
  from ${table} where id = any(:ids)`;

type EntityRef = { entity: string; id: Id };

/** Loads the circles that some readers need to be shown these entities. Most readers need none. */
export async function loadCircles(db: Db, readers: Reader[], wanted: EntityRef[]): Promise<Map<string, Circle>> {
  const anyIsLimited = readers.some(({ services }) => services);
  const anyIsCrew = readers.some(({ role }) => role === "field");
  const circles = new Map<string, Circle>();
  for (const [name, source] of Object.entries(SOURCES)) {
    if (!anyIsLimited && !(anyIsCrew && name === "person")) continue;
    const ids = [...new Set(wanted.flatMap(({ entity, id }) => (entity === name ? id : [])))];
    if (ids.length === 0) continue;
    for (const { id, ...circle } of await rowsOf<Circle & { id: Id }>(db, circlesSql(source), { ids }))
      circles.set(`${name} ${id}`, circle);
  }
  return circles;
}

export const withCircles = async (db: Db, reader: Reader, wanted: EntityRef[]): Promise<Reader> => ({
  ...reader,
  circles: await loadCircles(db, [reader], wanted),
});

/** Persons are left out, because a whole person says who entered them. */
export function withCirclesOfWorld(db: Db, reader: Reader, world: World): Promise<Reader> {
  const names = reader.services ? (["incident", "call", "statement", "report", "phoneCall"] as const) : [];
  const wanted = names.flatMap((entity) => [...world[entity].keys()].map((id) => ({ entity, id })));
  return withCircles(db, reader, wanted);
}

/**
 * For a search with the binding `services`: whether a row's caller and description are open to those services. It
 * leaves out what only one user may read.
 */
export const IS_FOR_SERVICES_SQL = {
  incidents: `(:services::text[] is null or array(${servicesOfActions("incident_id = incidents.id")}) && :services)`,
  calls: `(:services::text[] is null or coalesce(nullif(array(${SOURCES.call.services}), '{}') && :services, true))`,
};
