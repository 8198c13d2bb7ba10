import { expect, it } from "vitest";
import { openIncident } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, anonymous, dispatcher, viewer, clock, db } = server;

const recordsOf = async ({ id }, query = "") =>
  (await admin.read(`/access-records?userId=${id}${query}`)).items.reverse();

const homeVisit = () =>
  openIncident(dispatcher, { description: "Fell", actions: [{ kind: "medical-home", diagnosis: "Stroke" }] });

it("records sign-ins and failures, without a name that nobody has", async () => {
  const account = { username: "ada", password: "correct horse" };
  const ada = await admin.create("/users", { ...account, name: "Ada", role: "viewer" });
  await anonymous.post("/sign-in", { ...account, password: "wrong" }).expect(401);
  await anonymous.post("/sign-in", { username: "my secret", password: "ada" }).expect(401);
  await anonymous.do("/sign-in", account);
  expect(await recordsOf(ada)).toMatchObject([
    { kind: "failure", what: "wrong-password", user: "Ada", address: "127.0.0.1" },
    { kind: "sign-in", what: "password" },
  ]);
  expect((await admin.read("/access-records?kind=failure")).items[0].userId).toBeNull();
  expect(JSON.stringify(await db("accessRecords"))).not.toContain("my secret");
});

it("records who was given which details, once in a quarter of an hour, and nothing for those who got none", async () => {
  const { id } = await homeVisit();
  const [reader, police] = [await server.addUser("dispatcher"), await server.addUser("dispatcher")];
  await admin.patch(`/users/${police.id}`, { services: ["police"] }).expect(200);
  for (const client of [reader, reader, police, viewer]) await client.read(`/incidents/${id}`);
  const opening = { kind: "opened", incidentIds: [id], audiences: ["caller", "medical"] };
  expect(await recordsOf(reader)).toMatchObject([opening]);
  expect([await recordsOf(police), await recordsOf(viewer)]).toEqual([[], []]);

  clock.advance(900);
  await reader.do("/access-records/openings", { incidentId: id });
  await dispatcher.create(`/incidents/${id}/persons`, { name: "Ann" });
  await reader.read(`/incidents/${id}/persons`);
  expect(await recordsOf(reader)).toMatchObject([opening, opening, { audiences: ["persons"] }]);
});

it("finds a look at an incident through its call, a list and a merge", async () => {
  const reader = await server.addUser("dispatcher");
  const call = await dispatcher.create("/calls", { caller: { name: "Bob" } });
  await reader.read(`/calls/${call.id}`);
  const [first, survivor] = [await openIncident(dispatcher, { callIds: [call.id] }), await openIncident(dispatcher)];
  await reader.read("/incidents");
  await dispatcher.do(`/incidents/${first.id}/merge`, { intoId: survivor.id });
  expect(await recordsOf(reader, `&incidentId=${survivor.id}`)).toMatchObject([
    { kind: "opened", callIds: [call.id] },
    { kind: "listed", incidentIds: expect.arrayContaining([first.id]) },
  ]);
});

it("records pictures, feeds and exports, and no refusal", async () => {
  const reader = await server.addUser("coordinator");
  for (const path of ["/picture", "/picture", "/ogc/collections/incidents/items", "/plans.geojson", "/backup"])
    await reader.get(path);
  (await reader.follow()).close();
  await reader.do("/access-records/exports", { what: "incidents.csv" });
  expect((await recordsOf(reader)).map(({ kind, what }) => `${kind} ${what}`)).toEqual([
    "watched getPicture",
    "export listFeatures",
    "export exportPlans",
    "watched live",
    "export incidents.csv",
  ]);
});

it("takes dates, and is deleted after its own period", async () => {
  expect((await admin.read("/access-records?from=2026-03-01&to=2026-03-01")).items).not.toEqual([]);
  expect((await admin.read("/access-records?to=2026-02-28")).items).toEqual([]);
  await admin.patch("/settings", { accessDays: 10 }).expect(200);
  clock.advance(11 * 86_400);
  await server.runHousekeeping();
  expect((await admin.read("/access-records")).items).toEqual([]);
});
