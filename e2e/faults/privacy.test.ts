/* Tries every route, the feed and webhooks as every kind of reader, with a marker in every free-text field. */
import { instantAt, routeNames, routes } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { afterAll, describe, expect, it, vi } from "vitest";
import { dispatchTeam, formTeam, openIncident } from "../../apps/api/src/testing/factories.ts";
import { gatewayAt, startReceiver } from "../../apps/api/src/testing/receiver.ts";
import { clientFor } from "../../apps/api/src/testing/server.ts";
import { startWorld } from "../world.ts";
import { FIELDS_OF_AUDIENCE, markEverything, markersIn, PRIVATE_FIELDS } from "./markers.ts";
import { requestMaker, send } from "./requests.ts";
import { MAY_SHOW_DETAILS, OPEN_TO_PARTNERS, SHOW_DETAILS, SHOW_NO_DETAILS } from "./route-audiences.ts";

const world = await startWorld();
const { admin, as, logged, major, nowMs, url } = world;
const receiver = await startReceiver();
afterAll(receiver.close);

let users = 0;
async function addUser(role, services) {
  const { id } = await admin.create("/users", { username: `prying-${++users}`, name: "Prying", role, services });
  return { id, ...(await as(id)) };
}

async function crewOn(action, type, services) {
  const crew = await addUser("field", services);
  const team = await formTeam(admin, { type, memberIds: [crew.id], location: major.location });
  await admin.create(`/actions/${action.id}/assignments`, { teamId: team.id });
  return crew;
}

async function partnerOn({ id }, parts) {
  const partner = await addUser("partner");
  await admin.create(`/incidents/${id}/invitations`, { userId: partner.id, parts });
  return partner;
}

async function tokenOf(user, scope) {
  const { token } = await user.create("/tokens", { name: "A script", scope });
  return clientFor(url, { authorization: `Bearer ${token}` });
}

const ALL_PARTS = ["map", "picture", "counts", "decisions", "tasks"];
const { sent, operational, caller, medical, persons, phone } = FIELDS_OF_AUDIENCE;
const forAllServices = [...sent, ...operational, ...phone];
const onlyAtDesk = (fields) => fields.filter((field) => field !== "roomNote.text" && !phone.includes(field));
const actionOf = (kind) => major.actions.find((action) => action.kind === kind);
const elsewhere = await dispatchTeam(admin, { location: major.location });
await admin.create("/lookups/services", { code: "coastguard", labelEn: "Coastguard", labelNl: "Kustwacht" });

/** Each kind of reader, with the private fields that they must get, and no others. */
const READERS = {
  stranger: [clientFor(url), []],
  "alarm centre": [await tokenOf(await addUser("dispatcher"), "calls"), []],
  viewer: [await addUser("viewer"), []],
  "crew on another job": [await crewOn(elsewhere.action, "pump"), []],
  "partner without an invitation": [await addUser("partner"), []],
  "partner on another incident": [await partnerOn(await openIncident(admin), ALL_PARTS), []],
  "partner with the map": [await partnerOn(major, ["map"]), []],
  "partner with every part": [await partnerOn(major, ALL_PARTS), ["task.title"]],
  "police crew": [
    await crewOn(actionOf("police"), "police-car", ["police"]),
    onlyAtDesk([...forAllServices, ...caller]),
  ],
  "fire crew without a limit": [
    await crewOn(actionOf("fire"), "pump"),
    onlyAtDesk([...forAllServices, ...caller, ...medical]),
  ],
  "dispatcher of an absent service": [await addUser("dispatcher", ["coastguard"]), forAllServices],
  "reading token of the police": [
    await tokenOf(await addUser("dispatcher", ["police"]), "read"),
    [...forAllServices, ...caller],
  ],
  "police coordinator": [await addUser("coordinator", ["police"]), [...forAllServices, ...caller]],
  "civil defence dispatcher": [await addUser("dispatcher", ["civil-defence"]), [...forAllServices, ...persons]],
  "medical dispatcher": [await addUser("dispatcher", ["medical"]), PRIVATE_FIELDS],
  administrator: [await addUser("admin"), PRIVATE_FIELDS],
};
const OUTSIDERS = ["stranger", "partner without an invitation", "partner on another incident"];

const hooks = [];
for (const role of ["viewer", "field", "dispatcher"])
  hooks.push(await admin.create("/webhooks", { url: `${receiver.url}/${role}`, role }));
const CHANNEL_SECRET = "the key of the gateway";
await admin
  .patch("/paging", { gateway: { ...gatewayAt({ url: `${receiver.url}/gateway` }), secret: CHANNEL_SECRET } })
  .expect(200);
const FEED_SECRET = "key-of-the-feed";
await admin.create("/feeds", { kind: "closures", url: `${receiver.url}/${FEED_SECRET}?key=${FEED_SECRET}` });
const SECRETS = [CHANNEL_SECRET, FEED_SECRET, ...hooks.map(({ secret }) => secret)];

const samples = await markEverything(world);
const spare = { user: await addUser("viewer"), team: await formTeam(admin) };
const lookups = await admin.read("/lookups");

/** Each request names the marked entities, so that it has something to give away. */
function requestFor(name) {
  const { params, query, body } = requestMaker(seededRandom(112), { lookups, nowMs, ids: [1] })(name);
  const idOf = (thing) => (spare[thing] ?? samples[thing])?.id;
  const thing = routes[name].path.split("/")[2]?.replace(/s$/, "").replace("room-note", "roomNote");
  const isReading = routes[name].method === "GET";
  const id = isReading && thing === "team" ? samples.message.teamIds[0] : idOf(thing);
  const aimed = Object.entries(body ?? {}).flatMap(([field]) =>
    idOf(field.replace(/Id$/, "")) && /Id$/.test(field) ? [[field, idOf(field.slice(0, -2))]] : [],
  );
  const period = { from: instantAt(nowMs - 3_600_000), to: instantAt(nowMs) };
  const special = {
    search: { query: { q: "marker:incident.description" } },
    getReel: { query: period },
    listMarks: { query: period },
    findMentions: { body: { text: "marker" } },
    listFeatures: { query: { limit: 10_000 } },
    getIncidentLog: { query: { limit: 1000, after: lastSeq - 300 } },
    createCall: { body: {} },
  };
  return {
    params: { ...params, id: id ?? params.id },
    query: SHOW_DETAILS.includes(name) ? {} : query,
    body: Array.isArray(body) ? body : body && { ...body, ...Object.fromEntries(aimed) },
    ...special[name],
  };
}

const { seq: lastSeq } = await admin.read("/overview");
await admin.create(`/incidents/${major.id}/notes`, { kind: "decision", text: "decided:in.private" });

const given = Object.fromEntries(Object.keys(READERS).map((reader) => [reader, {}]));

async function tryAll(names) {
  for (const name of names) {
    for (const [reader, [client]] of Object.entries(READERS)) {
      const { status, text, body } = await send(client, name, requestFor(name)).buffer();
      given[reader][name] = { status, code: body.code, text: text ?? String(body) };
    }
  }
}

const privateIn = (value) => markersIn(value).filter((field) => PRIVATE_FIELDS.includes(field));
const hasDetails = ({ text }) => privateIn(text).length > 0 || text.includes("decided:");
const isReading = (name) =>
  routes[name].method === "GET" || routes[name].permission === "read" || name === "findMentions";

/** These take the marked entities away or widen a reader's rights, so they come after all others. */
const LAST = /^(remove|dismiss|move|merge|close|disband|cancel|end|erase|openInEmergency|signOut)/;

it("has an audience stated for every route", () => {
  expect([...SHOW_DETAILS, ...MAY_SHOW_DETAILS, ...SHOW_NO_DETAILS].sort()).toEqual(routeNames.toSorted());
});

describe("reading", () => {
  it("gives details through just the routes that are stated to", async () => {
    await tryAll(routeNames.filter(isReading));
    await admin.create("/calls", {});
    for (const [reader, [client]] of Object.entries(READERS)) {
      const feed = await client.follow("?after=0").catch(() => undefined);
      await feed?.until(({ type }) => type === "positions");
      given[reader].live = { text: JSON.stringify(feed?.messages ?? []) };
      feed?.close();
    }
    const giving = routeNames.filter((name) =>
      Object.values(given).some((answers) => answers[name] && hasDetails(answers[name])),
    );
    expect(giving.filter((name) => !MAY_SHOW_DETAILS.includes(name)).sort()).toEqual(SHOW_DETAILS.toSorted());
  });

  it.each(Object.keys(READERS))("gives the %s the fields of their audiences, and no others", (reader) => {
    expect(privateIn(given[reader])).toEqual(READERS[reader][1].toSorted());
  });

  it.each(OUTSIDERS)("gives the %s no word of the incident", (reader) => {
    // A public alert is for everyone.
    expect(markersIn(given[reader]).filter((field) => !field.startsWith("alert."))).toEqual([]);
  });

  it("keeps details out of every GIS layer, even for an administrator", async () => {
    for (const { id } of (await admin.read("/ogc/collections")).collections)
      expect(privateIn((await admin.get(`/ogc/collections/${id}/items?limit=10000`)).text), id).toEqual([]);
  });

  it("posts details only to the webhook whose role may see them", async () => {
    const posted = (role) => receiver.requests.filter(({ path }) => path === `/${role}`).map(({ text }) => text);
    await vi.waitUntil(() => hooks.every(({ role }) => posted(role).some((text) => text.includes("call.received"))), {
      timeout: 60_000,
    });
    expect(hooks.map(({ role }) => privateIn(posted(role)))).toEqual([[], [], PRIVATE_FIELDS.toSorted()]);
  });
});

describe("writing", () => {
  it("answers no reader with a field of another audience", { timeout: 600_000 }, async () => {
    const writes = routeNames.filter((name) => !isReading(name));
    await tryAll([...writes.filter((name) => !LAST.test(name)), ...writes.filter((name) => LAST.test(name))]);
    for (const [reader, answers] of Object.entries(given)) {
      for (const [name, answer] of Object.entries(answers)) {
        const allowed = SHOW_NO_DETAILS.includes(name) ? [] : READERS[reader][1];
        expect
          .soft(
            privateIn(answer).filter((field) => !allowed.includes(field)),
            `${name} as ${reader}`,
          )
          .toEqual([]);
        expect.soft(answer.status ?? 0, `${name} as ${reader}`).toBeLessThan(500);
      }
    }
  });

  it("opens only the stated routes to a partner", () => {
    const answers = given["partner with every part"];
    const isOpen = (name) => routes[name].permission !== "public" && answers[name].code !== "forbidden";
    // These refuse what isn't the partner's own in the same words.
    const ownOnly = ["editDrawing", "removeDrawing", "finishTask"];
    expect([...new Set([...routeNames.filter(isOpen), ...ownOnly])].sort()).toEqual(OPEN_TO_PARTNERS.toSorted());
  });
});

it("never gives a channel's, a feed's or a webhook's secret back, and logs no marker", () => {
  const everything = JSON.stringify(given);
  expect(SECRETS.filter((secret) => everything.includes(secret))).toEqual([]);
  expect([logged.length > 1000, markersIn(logged)]).toEqual([true, []]);
});
