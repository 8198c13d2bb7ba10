import { expect, it } from "vitest";
import { dispatchTeam, errorOf, openIncident, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { addUser, dispatcher, viewer, clock } = await startTestServer();

const begin = async () =>
  `/incidents/${(await openIncident(dispatcher, { startedAt: clock.at(-3600), actions: [] })).id}`;
const report = (path, values, seconds, fields) =>
  dispatcher.create(`${path}/counts`, { values, observedAt: clock.at(seconds), ...fields });
const countsOf = async (path, query = "") => (await viewer.read(`${path}?${query}`)).counts;

it("is unknown before the first report, an estimate between two, and stays after the last", async () => {
  const path = await begin();
  await report(path, { injured: 10, dead: 0 }, -1200, { source: "CoPI" });
  const knownAt = clock.at();
  clock.advance(1);
  await report(path, { injured: 20 }, -601);

  expect(await countsOf(path, `at=${clock.at(-1300)}`)).toEqual({});
  expect(await countsOf(path, `at=${clock.at(-901)}`)).toEqual({
    injured: { value: 15, estimated: true, observedAt: clock.at(-1201), source: "CoPI" },
    dead: { value: 0, estimated: false, observedAt: clock.at(-1201), source: "CoPI" },
  });
  expect((await countsOf(path, `at=${clock.at(-901)}&knownAt=${knownAt}`)).injured).toMatchObject({
    value: 10,
    estimated: false,
  });
  expect((await countsOf(path)).injured).toMatchObject({ value: 20, estimated: false, source: "A dispatcher" });
  const { incidents } = await viewer.read(`/picture?at=${clock.at(-901)}`);
  expect(incidents.at(-1).counts.injured.value).toBe(15);
});

it("corrects and withdraws a figure without erasing it", async () => {
  const path = await begin();
  await report(path, { trapped: 2 }, -900);
  await report(path, { trapped: 40 }, -300);
  const observedAt = clock.at(-300);
  const knownAt = clock.at();
  clock.advance(60);

  expect((await report(path, { trapped: 4 }, 0, { observedAt })).counts.trapped.value).toBe(4);
  expect((await countsOf(path, `knownAt=${knownAt}`)).trapped.value).toBe(40);
  expect((await report(path, { trapped: null }, 0, { observedAt })).counts.trapped.value).toBe(2);
  expect((await viewer.read(path)).countHistory.map(({ value }) => value)).toEqual([2, 40, 4, null]);
});

it("refuses a negative, broken or unknown count, and stores none of the report", async () => {
  const path = await begin();
  const send = (values) => errorOf(dispatcher.post(`${path}/counts`, { values }));
  expect(await send({ injured: -1 })).toEqual([400, "values.injured", "Can't be negative"]);
  expect(await send({ injured: 1.5 })).toEqual([400, "values.injured", "Expected a whole number"]);
  expect(await send({ injured: 1, bored: 2 })).toEqual([400, "values.bored", "“bored” is not in the list count-kinds"]);
  expect(await send({})).toEqual([400, "values", "Give at least one count"]);
  expect((await send({ injured: null }))[0]).toBe(400);
  expect(await countsOf(path)).toEqual({});
});

it("takes counts and symbols from a crew for the incident that it is or was on, and for no other", async () => {
  const crew = await addUser("field");
  const { incident, action } = await dispatchTeam(dispatcher, { team: { memberIds: [crew.id] } });
  const other = await openIncident(dispatcher);
  const symbol = ({ id, location }) => ({ type: "fire", geometry: location, incidentId: id });
  await crew.create("/drawings", symbol(incident));
  expect(await crew.read("/field")).toMatchObject({ drawings: [{ type: "fire", author: "A field" }] });
  await dispatcher.do(`/actions/${action.id}/cancel`);

  await crew.create(`/incidents/${incident.id}/counts`, { values: { injured: 1 } });
  for (const request of [
    crew.post(`/incidents/${other.id}/counts`, { values: { injured: 1 } }),
    crew.post("/drawings", symbol(other)),
  ]) {
    expect(await refusalOf(request)).toEqual([403, "not-your-incident"]);
  }
});
