import { createPublicKey, verify } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { turnoutOf } from "@gripboard/contract";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { dispatchTeam, errorOf, formTeam, openIncident, openTree, point, refusalOf } from "../../testing/factories.ts";
import { gatewayAt, newBrowser, startReceiver } from "../../testing/receiver.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, dispatcher, viewer, anonymous, addUser, clock, db } = await startTestServer();
const [push, sms] = [await startReceiver(), await startReceiver()];
afterAll(() => [push, sms].map(({ close }) => close()));
afterEach(async () => {
  // What a test has left waiting becomes stale, and is dropped.
  clock.advance(13 * 3600);
  await expect.poll(() => db("pageDeliveries").where({ state: "waiting" })).toEqual([]);
  for (const each of [push, sms]) each.reset();
});

let numbers = 0;
async function addPerson({ hasPush = false, ...fields } = {}) {
  const user = await addUser("field", `Volunteer ${++numbers}`);
  const phone = `+3160000${String(numbers).padStart(4, "0")}`;
  await admin.patch(`/users/${user.id}`, { phone, ...fields }).expect(200);
  const browser = newBrowser();
  if (hasPush)
    await user.create("/channels", {
      kind: "push",
      address: `${push.url}/${user.id}`,
      keys: browser.keys,
      language: "nl",
    });
  return { ...user, phone, browser };
}
const callOut = (people, team = {}, fields = {}) =>
  dispatchTeam(dispatcher, { team: { memberIds: people.map(({ id }) => id), ...team }, ...fields });
const pagesOf = async ({ id }) => (await dispatcher.read(`/incidents/${id}`)).pages;
const textsTo = ({ phone }) => sms.requests.map(({ text }) => JSON.parse(text)).filter(({ to }) => to === phone);
async function secretOf(person) {
  await expect.poll(() => textsTo(person).length).toBeGreaterThan(0);
  return textsTo(person).at(-1).text.split("#")[1];
}
const answer = async (person, body) => anonymous.do(`/page-links/${await secretOf(person)}/answer`, body);
const deliveriesOf = async (incident) =>
  (await dispatcher.read(`/pages/${(await pagesOf(incident))[0].id}`)).deliveries;

describe("before an administrator sets up a channel", () => {
  it("nothing is sent, and only a team with a least crew gets pages", async () => {
    expect(await pagesOf((await callOut([await addPerson()])).incident)).toEqual([]);
    const person = await addPerson();
    const { incident } = await callOut([person], { leastCrew: 1 });
    expect(await deliveriesOf(incident)).toEqual([]);
    expect((await person.read("/field")).pages).toMatchObject([{ reason: "assignment", answer: null }]);
    expect(await refusalOf(person.post("/channels", { kind: "mail", address: "a@example.org" }))).toEqual([
      409,
      "channel-off",
    ]);
  });

  it("the settings are checked, and keep their secret to themselves and to its server", async () => {
    const edit = (gateway) => admin.patch("/paging", { gateway: { ...gatewayAt(sms), ...gateway } });
    expect(await errorOf(edit({ template: "{{to}}" }))).toEqual([400, "gateway.template", "Must contain {{text}}"]);
    expect((await errorOf(edit({ template: '{"a": {{to}}, "b": {{text}}}' })))[2]).toMatch(/Must be JSON/);
    const hasSecret = async (request) =>
      (await request.expect(200)).body.states.find(({ kind }) => kind === "gateway").hasSecret;
    expect(await hasSecret(edit({ secret: "Key hush", url: push.url }))).toBe(true);
    expect(await hasSecret(edit({}))).toBe(false);
    await edit({ secret: "Key hush" }).expect(200);
    expect(await hasSecret(edit({ format: "json" }))).toBe(true);
    await admin.patch("/paging", { push: { contact: "room@example.org", extraServices: [push.url] } }).expect(200);
    expect(JSON.stringify([await admin.read("/paging"), await db("journal")])).not.toContain("hush");
    await coordinator.get("/paging").expect(403);
  });
});

describe("a page", () => {
  const vectorFile = `${process.env.GRIPBOARD_TEST_DATA}/messages/webpush/rfc8291.json`;
  it.skipIf(!existsSync(vectorFile))("is read by a test browser that decrypts the example of RFC 8291", () => {
    const vector = JSON.parse(readFileSync(vectorFile, "utf8"));
    const bytes = (name) => Buffer.from(vector[name], "base64url");
    expect(newBrowser({ privateKey: bytes("receiverPrivate"), auth: bytes("authSecret") }).decrypt(bytes("body"))).toBe(
      vector.plaintext,
    );
  });

  it("is pushed encrypted and signed, with nothing private, and records sent, received, seen and answered", async () => {
    const person = await addPerson({ hasPush: true });
    const secrets = { title: "Mr Example", address: "Secretlaan 1", description: "Overdose" };
    const { incident } = await callOut([person], { callSign: "07-31" }, secrets);
    await expect.poll(async () => (await pagesOf(incident))[0].channels).toEqual(["push"]);
    const [{ headers, body }] = push.requests;
    const page = JSON.parse(person.browser.decrypt(body));
    expect(page).toMatchObject({ title: "P1 Brandweer: 07-31 is gealarmeerd", body: "Kun je komen?" });
    expect(JSON.stringify(page)).not.toMatch(/Example|Secretlaan|Overdose/);
    expect(headers).toMatchObject({
      ttl: "900",
      urgency: "high",
      "content-encoding": "aes128gcm",
      topic: expect.stringMatching(/^\w{32}$/),
    });

    const [, head, claims, signature, key] = /^vapid t=(.+)\.(.+)\.(.+), k=(.+)$/.exec(headers.authorization);
    expect(key).toBe((await person.read("/channels")).pushKey);
    expect(JSON.parse(Buffer.from(claims, "base64url"))).toMatchObject({
      aud: push.url,
      sub: "mailto:room@example.org",
    });
    const [x, y] = [1, 33].map((start) => Buffer.from(key, "base64url").toString("base64url", start, start + 32));
    const publicKey = createPublicKey({ format: "jwk", key: { kty: "EC", crv: "P-256", x, y } });
    const signed = Buffer.from(`${head}.${claims}`);
    expect(
      verify("sha256", signed, { key: publicKey, dsaEncoding: "ieee-p1363" }, Buffer.from(signature, "base64url")),
    ).toBe(true);

    const link = `/page-links/${page.secret}`;
    const sentAt = clock.at();
    expect(await anonymous.read(link)).toMatchObject({ incident: { address: "Secretlaan 1" }, seenAt: null });
    for (const step of ["received", "seen", "received"])
      await anonymous.do(`${link}/progress`, { step }).then(() => clock.advance(1));
    await anonymous.do(`${link}/answer`, page.actions[0].body);
    expect(await pagesOf(incident)).toMatchObject([
      {
        sentAt,
        receivedAt: sentAt,
        seenAt: clock.at(-2),
        answeredAt: clock.at(),
        answer: "coming",
        arrivesAt: clock.at(300),
      },
    ]);
    expect((await viewer.read(`/incidents/${incident.id}?at=${clock.at(-1)}`)).pages).toMatchObject([
      { sentAt, answer: null },
    ]);
    clock.advance(60);
    await expect
      .poll(async () => (await deliveriesOf(incident)).map(({ state }) => state))
      .toEqual(["sent", "dropped"]);
    expect(sms.requests).toEqual([]);
  });

  it("counts who is coming, leaves the unavailable in peace, and is over when the team leaves", async () => {
    const people = [];
    for (let added = 0; added < 7; added++) people.push(await addPerson());
    await people[6].put(`/users/${people[6].id}/availability`, { available: false }).expect(200);
    const { incident, team } = await callOut(people, { leastCrew: 4 });
    for (const [index, minutes] of [2, 3, 1, 10].entries()) await answer(people[index], { answer: "coming", minutes });
    await answer(people[3], { answer: "coming", minutes: 2 });
    await answer(people[4], { answer: "not-coming" });
    expect(turnoutOf(await pagesOf(incident), 4)).toEqual({
      asked: 6,
      coming: 4,
      lacking: 0,
      completeAt: clock.at(180),
      failed: [],
    });
    expect(sms.requests[0].headers.authorization).toBe("Key hush");

    await dispatcher.do(`/teams/${team.id}/status`, { status: "en-route" });
    const link = `/page-links/${await secretOf(people[5])}`;
    expect(await anonymous.read(link)).toMatchObject({ isOver: true, incident: null });
    expect(await refusalOf(anonymous.post(`${link}/answer`, { answer: "coming" }))).toEqual([409, "page-ended"]);
    await expect.poll(async () => (await dispatcher.read("/overview")).pages).toEqual([]);
    expect(await pagesOf(incident)).toHaveLength(6);
  });

  it("has a link that is good for that page alone", async () => {
    const [one, two] = [await addPerson(), await addPerson()];
    await callOut([one, two]);
    const [own, others] = [await secretOf(one), await secretOf(two)];
    const forged = others.slice(0, -22) + own.slice(-22);
    for (const secret of [forged, own.slice(0, -1), `0${own}`, "NaN"])
      expect(await refusalOf(anonymous.get(`/page-links/${secret}`))).toEqual([404, "unknown-page-link"]);
    await anonymous.get("/picture").set("authorization", `Bearer ${own}`).expect(401);
    await one.get(`/pages/${Number.parseInt(others, 10)}`).expect(403);
  });

  it("goes to the next channel on silence, then to the deputy, and then to the dispatcher", async () => {
    const deputy = await addPerson();
    const person = await addPerson({ hasPush: true, deputyId: deputy.id });
    const { incident } = await callOut([person], { leastCrew: 1 });
    const failed = async () => turnoutOf(await pagesOf(incident), 1).failed.map(({ userId }) => userId);
    await expect.poll(async () => (await pagesOf(incident))[0].channels).toEqual(["push"]);
    expect(sms.requests).toEqual([]);
    clock.advance(30);
    await secretOf(person);
    expect(textsTo(deputy)).toEqual([]);
    clock.advance(30);
    await secretOf(deputy);
    expect(await failed()).toEqual([]);
    clock.advance(30);
    await expect.poll(failed).toEqual([deputy.id]);
    await dispatcher.do(`/pages/${(await pagesOf(incident))[0].id}/answer`, { answer: "coming", minutes: 5 });
    expect(await failed()).toEqual([]);
  });

  it.each([
    ["hangs", "hang", "slow"],
    ["fails", 503, "refused"],
    ["refuses", 403, "refused"],
  ])("goes on at once when the push service %s", async (_, response, code) => {
    push.answer = () => response;
    const person = await addPerson({ hasPush: true });
    const { incident } = await callOut([person]);
    await secretOf(person);
    expect((await deliveriesOf(incident))[0].problem.code).toBe(code);
    expect((await admin.read("/paging")).states.find(({ kind }) => kind === "push").problem.code).toBe(code);
  });

  it("forgets a browser that has unsubscribed, and takes no address of an unknown service", async () => {
    push.answer = () => 410;
    const person = await addPerson({ hasPush: true });
    await person.create("/test-pages", { kind: "push" });
    await expect.poll(async () => (await person.read("/channels")).items).toEqual([]);
    const add = (fields) =>
      person.post("/channels", { kind: "push", address: push.url, keys: person.browser.keys, ...fields });
    expect((await errorOf(add({ address: sms.url })))[2]).toMatch(/isn't a known push service/);
    expect((await errorOf(add({ keys: { ...person.browser.keys, p256dh: "B".repeat(87) } })))[1]).toBe("keys");
    for (let tests = 1; tests < 10; tests++) await person.create("/test-pages", { kind: "gateway" });
    expect(await refusalOf(person.post("/test-pages", { kind: "gateway" }))).toEqual([429, "too-many-tests"]);
  });

  it("keeps its id when it is tried again, and is never sent once it is stale or called off", async () => {
    const [retried, stale, calledOff] = [await addPerson(), await addPerson(), await addPerson()];
    sms.answer = () => 500;
    const jobs = [await callOut([retried]), await callOut([stale]), await callOut([calledOff])];
    for (const { incident } of jobs)
      await expect.poll(async () => (await deliveriesOf(incident))[0].problem?.detail).toBe("HTTP 500");
    await dispatcher.do(`/actions/${jobs[2].action.id}/cancel`, {});
    sms.answer = ({ text }) => (text.includes(retried.phone) ? 200 : 500);
    clock.advance(1);
    await expect.poll(async () => (await deliveriesOf(jobs[0].incident))[0].state).toBe("sent");
    expect(textsTo(retried)).toEqual([textsTo(retried)[0], textsTo(retried)[0]]);
    await expect.poll(() => textsTo(stale).length).toBe(2);
    clock.advance(900);
    for (const { incident } of jobs.slice(1))
      await expect.poll(async () => (await deliveriesOf(incident))[0].state).toBe("dropped");
    expect([textsTo(stale).length, textsTo(calledOff).length]).toEqual([2, 1]);
  });

  it("isn't made for what is entered afterwards, twice for a retry, or for the next job of a round", async () => {
    const person = await addPerson();
    const team = await formTeam(dispatcher, { memberIds: [person.id], type: "civil-defence-crew" });
    const trees = [
      await openTree(dispatcher),
      await openTree(dispatcher),
      await openTree(dispatcher),
      await openTree(dispatcher),
    ];
    const [late, retried, ...round] = trees.map(({ actions }) => actions[0].id);
    const free = () => dispatcher.do(`/teams/${team.id}/status`, { status: "available", observedAt: clock.advance(1) });
    clock.advance(600);
    await dispatcher.create(`/actions/${late}/assignments`, { teamId: team.id, observedAt: clock.at(-300) });
    await free();
    for (let tries = 0; tries < 2; tries++)
      await dispatcher
        .post(`/actions/${retried}/assignments`, { teamId: team.id })
        .set("idempotency-key", "once")
        .expect(201);
    await free();
    await dispatcher.do(`/teams/${team.id}/round`, { actionIds: round });
    await free();
    expect((await Promise.all(trees.map(pagesOf))).map(({ length }) => length)).toEqual([0, 1, 1, 0]);
  });

  it("follows its incident into a merge, and ends when that closes", async () => {
    const person = await addPerson();
    const { incident } = await callOut([person]);
    const survivor = await openIncident(dispatcher, { actions: [] });
    await dispatcher.do(`/incidents/${incident.id}/merge`, { intoId: survivor.id });
    await answer(person, { answer: "coming" });
    for (const { id } of (await dispatcher.read(`/incidents/${survivor.id}`)).actions)
      await dispatcher.do(`/actions/${id}/cancel`, {});
    await dispatcher.do(`/incidents/${survivor.id}/close`);
    expect(await pagesOf(survivor)).toMatchObject([{ answer: "coming", endedAt: clock.at() }]);
  });
});

describe("calling a command team", () => {
  it("pages who is on call there and then, or the deputy of someone who is unavailable or says no", async () => {
    const people = [];
    for (let added = 0; added < 7; added++) people.push(await addPerson());
    const [standing, tonight, elsewhere, away, awayDeputy, local, localDeputy] = people;
    const regionAt = async (name, location) =>
      (await admin.create("/regions", { name, shape: { location, radiusM: 1000 } })).id;
    for (const period of [
      { functionCode: "copi-leader", userId: tonight.id, startsAt: clock.at(-60), endsAt: clock.at(3600) },
      { functionCode: "copi-leader", userId: standing.id },
      { functionCode: "copi-leader", userId: elsewhere.id, regionId: await regionAt("Far", point(6, 53)) },
      { functionCode: "copi-fire", userId: away.id, deputyId: awayDeputy.id },
      {
        functionCode: "copi-police",
        userId: local.id,
        deputyId: localDeputy.id,
        regionId: await regionAt("Near", point(5, 52)),
      },
      { functionCode: "copi-police", userId: standing.id },
      { functionCode: "rot-leader", userId: standing.id },
    ])
      await admin.create("/on-call", period);
    await dispatcher.put(`/users/${away.id}/availability`, { available: false }).expect(200);

    const incident = await openIncident(coordinator);
    await coordinator.create(`/incidents/${incident.id}/grip`, { level: 1, reason: "Smoke" });
    const paged = async () => (await pagesOf(incident)).map(({ userId }) => userId).sort((a, b) => a - b);
    expect(await paged()).toEqual([tonight.id, awayDeputy.id, local.id]);
    expect((await answer(local, { answer: "not-coming" })).titles).toEqual({
      en: "CoPI is called",
      nl: "CoPI is opgeroepen",
    });
    await secretOf(localDeputy);
    await coordinator.create(`/incidents/${incident.id}/grip`, { level: 0, reason: "Out" });
    expect((await tonight.read("/pages")).items).toEqual([]);
  });
});

describe("an urgent message", () => {
  it("that is a roll call asks its question through the link too, and tells the desk once of someone missing", async () => {
    const person = await addPerson();
    const { incident, team } = await callOut([person]);
    await secretOf(person);
    await dispatcher.create("/messages", { incidentId: incident.id, kind: "roll-call" });
    await expect.poll(() => textsTo(person).length).toBe(2);
    expect(await answer(person, { answer: "not-coming" })).toMatchObject({ isRollCall: true, isOver: true });
    await answer(person, { answer: "not-coming" });
    expect((await dispatcher.read(`/incidents/${incident.id}`)).messages).toMatchObject([
      { kind: "roll-call", settledAt: clock.at() },
      { fromTeamId: team.id, urgent: true, settledAt: null, text: "Roll call: someone of our crew is missing." },
    ]);
  });

  it("pages the crew without its text, which the link shows and acknowledges", async () => {
    const [aboard, atHome] = [await addPerson(), await addPerson()];
    const { incident, team } = await callOut([aboard, atHome], { callSign: "07-32" });
    await answer(atHome, { answer: "not-coming" });
    await secretOf(aboard);
    await dispatcher.create("/messages", { teamIds: [team.id], text: "Calm words" });
    const { id } = await dispatcher.create("/messages", {
      incidentId: incident.id,
      kind: "withdraw",
      text: "Roof gives way",
    });
    await expect.poll(() => textsTo(aboard).length).toBe(2);
    expect(textsTo(aboard)[1].text).toMatch(/^WITHDRAW NOW: 07-32 http\S+$/);
    expect((await pagesOf(incident)).filter(({ messageId }) => messageId)).toMatchObject([{ userId: aboard.id }]);
    expect((await anonymous.read(`/page-links/${await secretOf(aboard)}`)).text).toBe("Roof gives way");
    expect(await answer(aboard, { answer: "coming" })).toMatchObject({ isOver: true, text: null });
    expect((await dispatcher.read(`/messages/${id}`)).recipients).toMatchObject([{ acknowledgedAt: clock.at() }]);
  });
});
