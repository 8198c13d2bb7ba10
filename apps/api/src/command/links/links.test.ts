import { randomBytes } from "node:crypto";
import { expect, it } from "vitest";
import { errorOf, formTeam, openIncident, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { addUser, admin, coordinator, dispatcher, viewer, clock, db } = await startTestServer();

const HOUR = 3600;

async function begin() {
  const incident = await openIncident(dispatcher, { startedAt: clock.at(-10 * HOUR) });
  return { ...incident, path: `/incidents/${incident.id}` };
}
const link = ({ path }, fields) => coordinator.post(`${path}/links`, fields);

it("keeps an ended link, adds a new one on return, and lets one thing be in two incidents", async () => {
  const one = await begin();
  const other = await begin();
  const person = { kind: "person", userId: viewer.id };
  const first = (await link(one, person).expect(201)).body;
  await link(other, person).expect(201);
  expect(await refusalOf(link(one, person))).toEqual([409, "already-linked"]);
  const endedAt = clock.advance(60);
  await coordinator.do(`/links/${first.id}/end`);
  await link(one, person).expect(201);
  expect((await viewer.read(one.path)).links).toMatchObject([{ endedAt }, { startedAt: endedAt, endedAt: null }]);
});

it("checks each kind of link, and keeps notes and feed addresses from a viewer", async () => {
  const incident = await begin();
  for (const [fields, path] of [
    [{ kind: "supply", name: "Sandbags", quantity: -5 }, "quantity"],
    [{ kind: "feed", name: "Camera", url: "javascript:alert(1)" }, "url"],
    [{ kind: "hospital" }, "name"],
    [{ kind: "vehicle", vehicleId: 999 }, "vehicleId"],
    [{ kind: "organisation", name: "Water board", endedAt: clock.at(-1) }, "endedAt"],
  ]) {
    expect((await errorOf(link(incident, fields))).slice(0, 2)).toEqual([400, path]);
  }
  await link(incident, { kind: "feed", name: "Camera", url: "https://example.org/secret", note: "secret" }).expect(201);
  await dispatcher.create(`${incident.path}/notes`, { kind: "decision", text: "A secret" });
  for (const path of [incident.path, `${incident.path}/log`, "/picture", `/picture?at=${clock.at()}`]) {
    expect(JSON.stringify(await viewer.read(path))).not.toContain("secret");
    expect(JSON.stringify(await dispatcher.read(path))).toContain("example.org/secret");
  }
});

it("serves a document byte for byte, only as a download, and not to a viewer", async () => {
  const { path } = await begin();
  const content = Buffer.concat([
    Buffer.from("<script>alert(1)</script>"),
    Buffer.from([0, 255, 92, 39]),
    randomBytes(600_000),
  ]);
  const upload = (name, file) => coordinator.upload(`${path}/documents?name=${encodeURIComponent(name)}`, file);
  const { documentId } = (await upload('plan "é"\r\nx: y.html', content).expect(201)).body;

  const { body, headers } = await dispatcher.get(`/documents/${documentId}`).buffer().expect(200);
  expect(body.equals(content)).toBe(true);
  expect(headers).toMatchObject({ "content-type": "application/octet-stream", "x-content-type-options": "nosniff" });
  expect(headers["content-disposition"]).toMatch(/^attachment; filename=.*__x: y\.html/);
  await viewer.get(`/documents/${documentId}`).expect(403);
  expect((await viewer.read(path)).links).toMatchObject([{ kind: "document", name: "Document" }]);
  for (const place of ["/picture", `${path}/log`])
    expect((await viewer.get(place).expect(200)).text).not.toContain("y.html");
  expect(await refusalOf(upload("empty.txt", ""))).toEqual([400, "bad-file"]);
  expect(await db("documents").pluck("id")).toEqual([documentId]);
});

it("works out hours from links and assignments, once each, as the crew was at the time", async () => {
  const incident = await begin();
  const { id: departmentId } = await admin.create("/departments", { code: "B", name: "Brigade", service: "fire" });
  const ada = await addUser("field", "Ada");
  const bob = await addUser("field", "Bob");
  const team = await formTeam(dispatcher, { departmentId, memberCount: 4, memberIds: [ada.id] });
  await link(incident, { kind: "person", userId: ada.id, observedAt: clock.at(-HOUR) }).expect(201);
  await link(incident, { kind: "team", teamId: team.id }).expect(201);
  await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id });
  clock.advance(2 * HOUR);
  await dispatcher.patch(`/teams/${team.id}`, { memberIds: [ada.id, bob.id] }).expect(200);
  clock.advance(HOUR / 2);

  expect(await viewer.read(`${incident.path}/hours`)).toMatchObject({
    people: [
      { name: "Ada", hours: 3.5 },
      { name: "Bob", hours: 0.5 },
    ],
    departments: [{ name: "Brigade", hours: 11, unnamedHours: 3 * 2 + 2 * 0.5 }],
  });
});

it("forms a team on the spot, and keeps its history when it is disbanded", async () => {
  const incident = await begin();
  const leader = await addUser("field");
  const vehicle = await admin.create("/vehicles", { code: "VAN-1", type: "van" });
  const details = { callSign: "Volunteers", memberCount: 12, leaderId: leader.id, vehicleId: vehicle.id };
  const team = await formTeam(dispatcher, { ...details, incidentId: incident.id });
  expect((await leader.read("/field")).linkedTo.id).toBe(incident.id);
  await leader.create(`${incident.path}/counts`, { values: { missing: 3 } });
  await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id });
  expect(await refusalOf(dispatcher.post(`/teams/${team.id}/disband`))).toEqual([409, "team-busy"]);
  await dispatcher.do(`/teams/${team.id}/status`, { status: "available" });
  const disbandedAt = clock.advance(HOUR);
  await dispatcher.do(`/teams/${team.id}/disband`);

  const listed = async (path, field = "items") => (await viewer.read(path))[field].some(({ id }) => id === team.id);
  expect([await listed("/teams"), await listed("/picture", "teams")]).toEqual([false, false]);
  expect([await listed("/teams?disbanded=true"), await listed(`/picture?at=${clock.at(-1)}`, "teams")]).toEqual([
    true,
    true,
  ]);
  expect(await viewer.read(`/teams/${team.id}?at=${clock.at(-1)}`)).toMatchObject({
    memberIds: [leader.id],
    position: {},
  });
  expect((await viewer.read(incident.path)).links).toMatchObject([{ name: "Volunteers", endedAt: disbandedAt }]);
  expect((await viewer.read(`${incident.path}/hours`)).departments).toMatchObject([{ hours: 12 }]);
  for (const request of [
    dispatcher.post(`/teams/${team.id}/status`, { status: "available" }),
    dispatcher.post(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id }),
    dispatcher.post(`/teams/${team.id}/tracker`),
    link(incident, { kind: "team", teamId: team.id }),
  ]) {
    expect(await refusalOf(request)).toEqual([409, "team-disbanded"]);
  }
  await formTeam(dispatcher, details);
});
