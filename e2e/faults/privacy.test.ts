import { routeNames, routes } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { expect, it } from "vitest";
import { dispatchTeam, point } from "../../apps/api/src/testing/factories.ts";
import { at } from "../../apps/api/src/testing/maps.ts";
import { clientFor } from "../../apps/api/src/testing/server.ts";
import { startWorld } from "../world.ts";
import { requestMaker, send } from "./requests.ts";

const SECRET = "Zqsecret";

const { admin, as, logged, major, nowMs, url } = await startWorld();
const addUser = async (role) => {
  const { id } = await admin.create("/users", { username: `prying-${role}`, name: "Prying", role });
  return { id, ...(await as(id)) };
};
const viewer = await addUser("viewer");
const crew = await addUser("field");
const dispatcher = await addUser("dispatcher");
const location = point(...at(3, 3));
await dispatchTeam(admin, { location, team: { callSign: "Elsewhere", memberIds: [crew.id], location } });

const facts = {
  location,
  description: SECRET,
  hazards: SECRET,
  extra: SECRET,
  people: [{ health: (await admin.read("/lookups/health-states")).items[0].code, note: SECRET }],
};
const waiting = await admin.create("/calls", { ...facts, caller: { name: SECRET, phone: SECRET } });
const attached = await admin.create("/calls", { ...facts, caller: { name: SECRET, phone: SECRET } });
const job = await dispatchTeam(admin, {
  ...facts,
  actions: [{ kind: "medical-home", diagnosis: SECRET }],
  team: { callSign: "Ambulance", type: "ambulance", location },
});
await admin.post(routes.attachCall.path.replace("{id}", attached.id), { incidentId: job.incident.id }).expect(200);
await admin.create(`/actions/${job.action.id}/reports`, { text: SECRET });
for (const kind of ["note", "decision"])
  await admin.create(`/incidents/${job.incident.id}/notes`, { kind, text: SECRET });
await admin.patch(`/incidents/${major.id}`, { description: SECRET }).expect(200);

const ids = [
  ...new Set([waiting, attached, job.incident, job.action, job.team, job.assignment, major].map(({ id }) => id)),
];
const reads = routeNames.filter(
  (name) => (routes[name].method === "GET" || routes[name].permission === "read") && name !== "getBackup",
);
const lookups = await admin.read("/lookups");

/** The routes through which a client gets to see the secret, or finds something by it. */
async function leaksTo(client) {
  const makeRequest = requestMaker(seededRandom(112), { lookups, nowMs, ids });
  const leaks = new Set();
  for (const name of reads) {
    for (const id of ids) {
      const { params, query, body } = makeRequest(name);
      const isSearch = "q" in query;
      const request = { params: { ...params, id }, query: { ...query, ...(isSearch && { q: SECRET }) }, body };
      const { text = "", body: answer } = await send(client, name, request).buffer();
      if (`${text}${Buffer.isBuffer(answer) ? answer : ""}`.includes(SECRET)) leaks.add(name);
      if (isSearch && Object.values(answer).some((found) => Array.isArray(found) && found.length > 0 && !answer.code))
        leaks.add(name);
    }
  }
  const { id } = await admin.create("/calls", {});
  const feed = await client.follow("?after=0").catch(() => undefined);
  await feed?.until((message) => message.entity === "call" && message.id === id);
  if (JSON.stringify(feed?.messages ?? "").includes(SECRET)) leaks.add("live");
  feed?.close();
  return [...leaks];
}

it("shows a dispatcher callers' and patients' details, which proves that this search finds them", async () => {
  expect(await leaksTo(dispatcher)).toEqual(
    expect.arrayContaining([
      "getPicture",
      "getCall",
      "getIncident",
      "listIncidents",
      "getIncidentLog",
      "getReel",
      "listMarks",
      "live",
    ]),
  );
});

it("shows them to no viewer, crew on another job, alarm centre or stranger", async () => {
  const { token } = await dispatcher.create("/tokens", { name: "Alarm centre", scope: "calls" });
  const clients = [viewer, crew, clientFor(url, { authorization: `Bearer ${token}` }), clientFor(url)];
  for (const client of clients) expect(await leaksTo(client)).toEqual([]);
});

it("keeps them out of the GIS layers, even for an administrator, and out of the log", async () => {
  for (const { id } of (await admin.read("/ogc/collections")).collections)
    expect((await admin.get(`/ogc/collections/${id}/items?limit=10000`)).text).not.toContain(SECRET);
  expect([logged.length > 1000, logged.filter((line) => line.includes(SECRET))]).toEqual([true, []]);
});
