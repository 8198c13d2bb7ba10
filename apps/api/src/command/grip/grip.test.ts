import { expect, it } from "vitest";
import { errorOf, openIncident, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, dispatcher, viewer, clock } = await startTestServer();

const begin = async () =>
  `/incidents/${(await openIncident(dispatcher, { startedAt: clock.at(-3600), actions: [] })).id}`;
const scale = (path, level, fields) => coordinator.create(`${path}/grip`, { level, reason: `To ${level}`, ...fields });
const called = async (path) =>
  (await viewer.read(path)).convenings.filter(({ endedAt }) => !endedAt).map(({ team }) => team);

it("keeps each GRIP level with its reason and author, and a late entry never overrules a newer one", async () => {
  const path = await begin();
  await scale(path, 3, { observedAt: clock.at(-600) });
  const knownAt = clock.at();
  clock.advance(10);
  expect(await scale(path, 1, { observedAt: clock.at(-1800) })).toMatchObject({
    reason: "To 1",
    author: "A coordinator",
  });

  const levelAt = async (query) => (await viewer.read(`${path}?${query}`)).gripLevel;
  expect(await levelAt("")).toBe(3);
  expect(await levelAt(`at=${clock.at(-1801)}`)).toBe(0);
  expect(await levelAt(`at=${clock.at(-1000)}`)).toBe(1);
  expect(await levelAt(`at=${clock.at(-1000)}&knownAt=${knownAt}`)).toBe(0);
  expect(await called(path)).toEqual(["copi", "rot", "gbt"]);
});

it("calls the command teams of a level, records when they convene, and stands down those no longer needed", async () => {
  const path = await begin();
  await scale(path, 1);
  const [copi] = (await viewer.read(path)).convenings;
  expect(copi).toMatchObject({ team: "copi", dueAt: clock.at(30 * 60), convenedAt: null });
  const convenedAt = clock.advance(600);
  await coordinator.do(`/convenings/${copi.id}/convene`);
  clock.advance(60);
  expect(await coordinator.do(`/convenings/${copi.id}/convene`)).toMatchObject({ convenedAt });
  const corrected = await coordinator.do(`/convenings/${copi.id}/convene`, { observedAt: clock.at(-300) });
  expect(corrected.convenedAt).toBe(clock.at(-300));

  await scale(path, 3);
  await scale(path, 4);
  expect((await viewer.read(path)).convenings).toMatchObject([
    { ...corrected, endedAt: null },
    { team: "rot", dueAt: clock.at(45 * 60), endedAt: null },
    { team: "gbt", endedAt: clock.at() },
    { team: "rbt", dueAt: clock.at(60 * 60), endedAt: null },
  ]);
  await scale(path, 0);
  expect(await called(path)).toEqual([]);
});

it("refuses a change without a reason, from a dispatcher, or from before the incident", async () => {
  const path = await begin();
  expect(await errorOf(coordinator.post(`${path}/grip`, { level: 1, reason: " " }))).toEqual([
    400,
    "reason",
    "Say why",
  ]);
  expect(await refusalOf(dispatcher.post(`${path}/grip`, { level: 1, reason: "Why" }))).toEqual([403, "forbidden"]);
  const early = coordinator.post(`${path}/grip`, { level: 1, reason: "Why", observedAt: clock.at(-4000) });
  expect(await errorOf(early)).toEqual([400, "observedAt", "Lies before the incident began"]);
});

it("holds the facts of its disaster type, in fields that an administrator can add to", async () => {
  const path = await begin();
  const fill = (values) => coordinator.post(`${path}/particulars`, { values });
  await coordinator.create(`${path}/disaster-type`, { disasterType: "16.3", reason: "The dyke has gone" });
  const field = {
    code: "breach-width",
    labelEn: "Breach",
    labelNl: "Bres",
    disasterType: "16",
    form: "number",
    unit: "m",
  };
  await admin.create("/lookups/disaster-fields", field);

  await fill({ "flood-depth": 1.5, "flood-pattern": "flood-pattern.rising" }).expect(200);
  await fill({ "breach-width": 20, "flood-depth": null }).expect(200);
  expect((await viewer.read(path)).particulars).toEqual({
    "flood-pattern": "flood-pattern.rising",
    "breach-width": 20,
  });
  for (const values of [
    { "flood-depth": "deep" },
    { "ship-owner": "Them" },
    { "flood-pattern": "aircraft-function.freight" },
  ]) {
    expect((await errorOf(fill(values))).slice(0, 2)).toEqual([400, `values.${Object.keys(values)}`]);
  }
});

it("lets an administrator add to the lists, and refuses what doesn't fit them", async () => {
  const labels = { labelEn: "New", labelNl: "Nieuw" };
  const add = (list, fields) => admin.post(`/lookups/${list}`, { code: "new", ...labels, ...fields });
  expect((await add("count-kinds").expect(201)).body).toMatchObject({ headline: false, active: true, sortOrder: 110 });
  expect(await refusalOf(add("count-kinds"))).toEqual([409, "already-exists"]);
  expect((await errorOf(add("drawing-types", { form: "number", icon: "fire", colour: "#000000" })))[1]).toBe("form");
  expect((await errorOf(add("disaster-fields", { form: "option", disasterType: "1" })))[1]).toBe("parentCode");
  expect((await errorOf(admin.patch("/lookups/disaster-types/9", { usualProcesses: ["26"] })))[1]).toBe(
    "usualProcesses",
  );
  const { body } = await admin.patch("/lookups/disaster-types/9", { usualProcesses: ["9", "18"] }).expect(200);
  expect(body.usualProcesses).toEqual(["9", "18"]);
});
