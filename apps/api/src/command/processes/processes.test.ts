import { expect, it } from "vitest";
import { errorOf, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, dispatcher, viewer, clock, db } = await startTestServer();

const department = (code, service, lon) =>
  admin.create("/departments", { code, name: code, service, location: point(lon, 52) });
const far = await department("far", "fire", 6);
const near = await department("near", "fire", 5.1);
const police = await department("p", "police", 5);

const begin = async () => `/incidents/${(await openIncident(dispatcher, { startedAt: clock.at(-3600) })).id}`;
const start = (path, fields) => coordinator.post(`${path}/processes`, { code: "1", ...fields });

it("starts, ends and starts again, under the nearest department of the leading service", async () => {
  const path = await begin();
  const first = (await start(path).expect(201)).body;
  expect(first.departmentIds).toEqual([near.id]);
  const endedAt = clock.advance(60);
  await coordinator.do(`/processes/${first.id}/end`);
  const second = (await start(path, { departmentIds: [police.id, far.id] }).expect(201)).body;
  await coordinator.patch(`/processes/${second.id}`, { departmentIds: [] }).expect(400);
  await coordinator.patch(`/processes/${second.id}`, { departmentIds: [999] }).expect(400);

  expect((await viewer.read(path)).processes).toMatchObject([
    { endedAt },
    { endedAt: null, departmentIds: [far.id, police.id] },
  ]);
  expect((await viewer.read(`${path}?at=${clock.at(-1)}`)).processes).toMatchObject([{ endedAt: null }]);
});

it("never runs twice at once: not in a race, not by back-dating, and not behind the API's back", async () => {
  const path = await begin();
  const answers = await Promise.all([start(path), start(path), start(path)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
  const { id, incidentId } = answers.find(({ ok }) => ok).body;
  clock.advance(60);
  await coordinator.do(`/processes/${id}/end`);

  expect(await refusalOf(start(path, { observedAt: clock.at(-600) }))).toEqual([409, "process-running"]);
  await start(path, { observedAt: clock.at(-600), endedAt: clock.at(-60) }).expect(201);
  const behindTheBack = db("incidentProcesses").insert({ incidentId, code: "1", startedAt: clock.at(-30) });
  await expect(behindTheBack).rejects.toThrow("one_run_at_a_time");
});

it("refuses an end before the start, and takes an earlier end as a correction", async () => {
  const path = await begin();
  expect(await errorOf(start(path, { endedAt: clock.at(-1) }))).toEqual([400, "endedAt", "Lies before its start"]);
  const { id } = (await start(path, { observedAt: clock.at(-600) })).body;
  const end = (seconds) => coordinator.post(`/processes/${id}/end`, { observedAt: clock.at(seconds) });
  expect(await errorOf(end(-601))).toEqual([400, "observedAt", "Lies before its start"]);
  for (const seconds of [-10, -100, -200, -50]) await end(seconds).expect(200);
  for (const query of ["", `?at=${clock.at()}`, `?at=${clock.at(-150)}`]) {
    expect((await viewer.read(path + query)).processes).toMatchObject([{ endedAt: clock.at(-200) }]);
  }
});

it("involves people with a role, for no longer than it runs", async () => {
  const path = await begin();
  const { id } = (await start(path)).body;
  const involve = () =>
    coordinator.post(`${path}/links`, { kind: "person", userId: viewer.id, processId: id, role: "Lead" });
  await involve().expect(201);
  const endedAt = clock.advance(60);
  await coordinator.do(`/processes/${id}/end`);
  expect((await viewer.read(path)).links).toMatchObject([{ name: "A viewer", role: "Lead", endedAt }]);
  expect(await refusalOf(involve())).toEqual([409, "already-ended"]);
});
