import { Webhook } from "standardwebhooks";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { startServer } from "../../app/server.ts";
import { dispatchTeam, errorOf, refusalOf } from "../../testing/factories.ts";
import { startReceiver } from "../../testing/receiver.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, dispatcher, clock, services } = await startTestServer();
const [receiver, other] = [await startReceiver(), await startReceiver()];
afterAll(() => [receiver, other].map(({ close }) => close()));
afterEach(async () => {
  for (const { id } of (await admin.read("/webhooks")).items) await admin.delete(`/webhooks/${id}`).expect(200);
  for (const each of [receiver, other]) each.reset();
});

const addHook = (fields, to = receiver) => admin.create("/webhooks", { url: `${to.url}/hook?key=hush`, ...fields });
const call = (description = "Chest pain") =>
  dispatcher.create("/calls", { description, caller: { name: "Mrs Example" } });
const count = (to = receiver) => expect.poll(() => to.requests.length);
const idsAt = (to) => to.requests.map(({ text }) => JSON.parse(text).data.id);
const stateOf = async ({ id }) => (await admin.read("/webhooks")).items.find((hook) => hook.id === id);
const ONLY_CALLS = { events: ["call.received"] };

describe("a webhook", () => {
  it("gets the events that it asks for from then on, signed so that the standard's own library accepts them", async () => {
    await dispatchTeam(dispatcher);
    const { secret } = await addHook({ events: ["assignment.made"] });
    const { assignment } = await dispatchTeam(dispatcher, { team: { callSign: "Ë “1”" } });
    await count().toBe(1);
    const [{ text, headers }] = receiver.requests;
    expect(new Webhook(secret).verify(text, headers)).toEqual({
      type: "assignment.made",
      timestamp: clock.at(),
      data: { ...assignment, journal: { seq: expect.any(Number), actor: "A dispatcher", recordedAt: clock.at() } },
    });
    expect(() => new Webhook(secret).verify(`${text} `, headers)).toThrow();
  });

  it("gets only what its role may see, and its secret and key stand in no list or journal", async () => {
    const { secret } = await addHook({});
    await addHook({ role: "dispatcher" }, other);
    await admin.create("/users", { username: "hidden", name: "Hidden", role: "viewer" });
    await call();
    for (const to of [receiver, other]) await count(to).toBe(1);
    expect(receiver.requests[0].text).not.toMatch(/Chest pain|Mrs Example/);
    expect(JSON.parse(other.requests[0].text).data).toMatchObject({ description: "Chest pain" });
    expect(JSON.stringify(await admin.read("/webhooks"))).not.toContain(secret);
    expect(JSON.stringify(await services.db("journal"))).not.toMatch(/whsec_|hush/);
  });

  it("keeps the order and the id through refusals, follows no redirect, and logs each try", async () => {
    const hook = await addHook(ONLY_CALLS);
    const answers = [500, [307, { location: other.url }], [429, { "retry-after": "90" }]];
    receiver.answer = () => answers.shift() ?? 204;
    const ids = [(await call()).id, (await call()).id];
    for (const pause of [1, 2, 90]) {
      await expect.poll(async () => (await stateOf(hook)).retryAt).toBe(clock.at(pause));
      clock.advance(pause);
    }
    await count().toBe(5);
    expect(idsAt(receiver)).toEqual([ids[0], ids[0], ids[0], ids[0], ids[1]]);
    expect(new Set(receiver.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(2);
    expect(other.requests).toEqual([]);
    await expect
      .poll(async () =>
        (await admin.read(`/webhooks/${hook.id}/deliveries`)).items.map(({ problem }) => problem?.detail),
      )
      .toEqual([undefined, undefined, "HTTP 429", "HTTP 307", "HTTP 500"]);
    expect(await stateOf(hook)).toMatchObject({ problem: null, retryAt: null, workedAt: clock.at() });
  });

  it("that hangs holds up neither the desk nor another hook, and two servers send each entry once", async () => {
    const second = await startServer(services);
    receiver.answer = () => "hang";
    await addHook(ONLY_CALLS);
    await addHook(ONLY_CALLS, other);
    const ids = [];
    for (let made = 0; made < 120; made++) ids.push((await call()).id);
    await count(other).toBe(ids.length);
    await second.close();
    expect(idsAt(other)).toEqual(ids);
    expect(new Set(idsAt(receiver))).toEqual(new Set([ids[0]]));
  });

  it("is turned off by 410, and when turned on again gets what is less than a day old", async () => {
    const hook = await addHook(ONLY_CALLS);
    receiver.answer = () => 410;
    await call();
    await expect.poll(async () => (await stateOf(hook)).active).toBe(false);
    receiver.reset();
    clock.advance(25 * 3600);
    const { id } = await call();
    await admin.patch(`/webhooks/${hook.id}`, { active: true }).expect(200);
    await expect.poll(() => idsAt(receiver)).toEqual([id]);
    const { items } = await admin.read(`/webhooks/${hook.id}/deliveries`);
    expect(items.slice(-2).map(({ problem }) => problem.code)).toEqual(["expired", "refused"]);
  });

  it("can be tested, and is only an administrator's to set", async () => {
    const hook = await addHook(ONLY_CALLS);
    expect(await admin.do(`/webhooks/${hook.id}/test`)).toMatchObject({ type: "webhook.test", problem: null });
    expect(new Webhook(hook.secret).verify(receiver.requests[0].text, receiver.requests[0].headers).type).toBe(
      "webhook.test",
    );
    receiver.answer = () => 401;
    expect((await admin.do(`/webhooks/${hook.id}/test`)).problem).toEqual({ code: "refused", detail: "HTTP 401" });
    expect(await refusalOf(coordinator.post("/webhooks", { url: receiver.url }))).toEqual([403, "forbidden"]);
    expect(await errorOf(admin.post("/webhooks", { url: "file:///etc/hosts" }))).toEqual([
      400,
      "url",
      expect.any(String),
    ]);
    expect((await errorOf(admin.post("/webhooks", { url: receiver.url, events: ["call.eaten"] })))[1]).toBe("events.0");
  });
});
