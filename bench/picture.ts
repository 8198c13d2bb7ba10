import { instantAt, pointAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { COUNTRY, formTeams, spotsIn } from "./fleet.ts";
import { type Figure, medianOf, round } from "./measure.ts";
import type { Site } from "./site.ts";

const OPEN = 200;
const FIRST_COPY = 1000;

/** Runs incident 1 from call to closing. Its call, action and assignment all get id 1 too. */
async function finishOneJob({ fastRequest }: Site): Promise<void> {
  const location = pointAt([5, 52]);
  await fastRequest("/api/calls", { location, description: "Smoke" });
  await fastRequest("/api/incidents", { location, callIds: [1], actions: [{ kind: "fire" }] });
  await fastRequest("/api/actions/1/assignments", { teamId: 1 });
  for (const status of ["en-route", "on-scene", "available"]) await fastRequest("/api/teams/1/status", { status });
  await fastRequest("/api/actions/1/finish", { result: "extinguished" });
  await fastRequest("/api/incidents/1/close", {});
}

/**
 * Copies incident 1 into the past, each copy five minutes before the last, in the tables and in the journal. The
 * journal entries keep their content.
 */
async function copyJob({ sql }: Site, from: number, to: number): Promise<void> {
  const copies = `generate_series(${FIRST_COPY + from}, ${FIRST_COPY + to - 1}) as copy`;
  const back = "copy * interval '5 minutes'";
  const pairs = (names: string, value: string) => names.split(" ").map((name) => `'${name}', ${value}`);
  const changes = [
    ...pairs("id incident_id action_id", "copy"),
    ...pairs(
      "started_at received_at raised_at assigned_at en_route_at on_scene_at closed_at ended_at",
      `now() - ${back}`,
    ),
  ];
  await sql.query("set session_replication_role = replica");
  for (const table of ["incidents", "calls", "actions", "assignments"]) {
    await sql.query(`insert into ${table} overriding system value
      select made.* from ${table} model, ${copies}, jsonb_populate_record(model, jsonb_build_object(${changes})) made
      where model.id = 1`);
  }
  await sql.query(`insert into journal (seq, event, entity, entity_id, incident_id, data, private_data, actor_id, observed_at, recorded_at)
      overriding system value
      select seq - copy::bigint * 10000, event, entity, case entity when 'team' then 1 + copy % ${OPEN} else copy end,
             case when incident_id is not null then copy end, data, private_data, actor_id, observed_at - ${back}, recorded_at - ${back}
      from ${copies}, (
        select * from journal where seq > 0 and entity_id = 1 and (entity in ('incident', 'call', 'action', 'assignment') or event = 'team.status') offset 0
      ) model;
    insert into lifespans select entity, copy, tstzrange(lower(period) - ${back}, upper(period) - ${back}, '[]')
      from lifespans, ${copies} where entity_id = 1`);
  await sql.query("vacuum analyze");
  await sql.query("checkpoint");
}

export async function picture(site: Site): Promise<Figure[]> {
  const { fastRequest, call } = site;
  await formTeams(site, spotsIn(COUNTRY, OPEN), instantAt(Date.now() - 400 * DAY_MS));
  await finishOneJob(site);
  for (const spot of spotsIn(COUNTRY, OPEN, 1))
    await call("createIncident", { body: { location: pointAt(spot), actions: [{ kind: "fire" }] } });
  const paths = { live: "/api/picture", "at a past instant": `/api/picture?at=${instantAt(Date.now())}` };

  async function timesWith(from: number, to: number): Promise<number[]> {
    await copyJob(site, from, to);
    const times: number[] = [];
    for (const path of Object.values(paths)) times.push(await medianOf(100, () => fastRequest(path)));
    return times;
  }
  const few = await timesWith(1, 10_000);
  const many = await timesWith(10_000, 100_000);
  return Object.keys(paths).map((when, index) => {
    const before = few[index] ?? 0;
    const after = many[index] ?? 0;
    return {
      work: `The picture, ${when}, after 100,000 incidents`,
      measured: `${round(after)} ms, ${round(after / before)} × its time after 10,000`,
      target: "2 ×",
      holds: after / before <= 2,
    };
  });
}
