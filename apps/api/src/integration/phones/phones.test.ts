import { describe, expect, it, vi } from "vitest";
import { refusalOf } from "../../testing/factories.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, anonymous, dispatcher, viewer, clock, url } = server;
const { token } = await admin.create("/tokens", { name: "PBX", scope: "calls" });
const pbx = clientFor(url, { authorization: `Bearer ${token}` });

let count = 0;
const newNumber = () => `+3160000${1000 + ++count}`;
const post = (phoneCallId, state, more) => pbx.do("/phone-events", { phoneCallId, state, ...more });
const listed = async (state, number, client = dispatcher) =>
  (await client.read(`/phone-calls?state=${state}`)).items.filter((each) => each.number?.endsWith(number.slice(-9)));

async function giveUp(number) {
  const id = `gave up ${++count}`;
  await post(id, "ringing", { number });
  clock.advance(10);
  return post(id, "ended");
}

describe("the phone system's events", () => {
  it.each(["RAE", "REA", "ARE", "AER", "ERA", "EAR", "RRAARERAE"])(
    "give one answered call in the order %s",
    async (order) => {
      const number = newNumber();
      const events = {
        R: ["ringing", { number, desk: "queue", observedAt: clock.at(-60) }],
        A: ["answered", { desk: 3, observedAt: clock.at(-53) }],
        E: ["ended", { observedAt: clock.at(-5) }],
      };
      const answers = [];
      for (const letter of order) answers.push(await post(order, ...events[letter]));
      expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
      expect(answers.at(-1)).toMatchObject({
        state: "ended",
        desk: "3",
        rangAt: clock.at(-60),
        answeredAt: clock.at(-53),
      });
      for (const state of ["ringing", "answered", "abandoned"]) expect(await listed(state, number)).toEqual([]);
    },
  );

  it("give the time to answer", async () => {
    await giveUp(newNumber());
    expect((await viewer.read("/response-times")).phone).toEqual({
      calls: 8,
      abandoned: 1,
      answer: { count: 7, medianSeconds: 7, p90Seconds: 7 },
    });
  });

  it("begin a new call when an id that is over comes back with another number", async () => {
    const [first, second] = [newNumber(), newNumber()];
    for (const state of ["ringing", "answered", "ended"]) await post("again", state, { number: first });
    const { id } = await post("again", "ringing", { number: second });
    expect(await listed("ringing", second)).toHaveLength(1);
    await post("again", "answered");
    expect(await post("again", "ended")).toMatchObject({ id, state: "ended" });
  });

  it("make one call when they arrive together, and replay", async () => {
    const number = newNumber();
    await Promise.all([1, 2, 3, 4].map(() => post(77, "ringing", { number })));
    const ringingAt = clock.at();
    clock.advance(5);
    await post("77", "answered", { observedAt: clock.at(9000) });
    expect(await listed("answered", number)).toMatchObject([{ answeredAt: clock.at() }]);
    expect((await dispatcher.read(`/picture?at=${ringingAt}`)).phoneCalls.at(-1)).toMatchObject({
      number,
      state: "ringing",
    });
  });

  it("are taken at an address that holds a token for calls, and no other token", async () => {
    const event = { phoneCallId: "in path", state: "answered", number: newNumber() };
    expect(await anonymous.do(`/phone-events/${token}`, event)).not.toHaveProperty("number");
    const full = await admin.create("/tokens", { name: "Everything" });
    for (const wrong of [full.token, "guess"]) await anonymous.post(`/phone-events/${wrong}`, event).expect(401);
    expect((await admin.read("/inlets")).items[0]).toMatchObject({ name: "phone-events", workedAt: clock.at() });
  });

  it("don't leave a call ringing or answered for ever", async () => {
    const [ringing, answered] = [newNumber(), newNumber()];
    await post("lost 1", "ringing", { number: ringing });
    await post("lost 2", "answered", { number: answered });
    clock.advance(5 * 3600);
    await vi.waitFor(async () => expect(await listed("abandoned", ringing)).toHaveLength(1), 15_000);
    expect(await listed("answered", answered)).toEqual([]);
  });
});

describe("the call-back list", () => {
  it("has a number once however it is written, until it gets through", async () => {
    const number = newNumber();
    await giveUp(number);
    await giveUp(number.replace("+31", "0"));
    expect(await listed("abandoned", number)).toMatchObject([{ attempts: 2, since: clock.at(-20), location: null }]);
    await post("through", "answered", { number });
    expect(await listed("abandoned", number)).toEqual([]);
    await giveUp(number);
    expect(await listed("abandoned", number)).toMatchObject([{ attempts: 1 }]);
  });

  it("leaves out an attempt that is told after the later call that got through", async () => {
    const number = newNumber();
    await post("later", "answered", { number });
    await post("earlier", "ended", { number, observedAt: clock.at(-30) });
    expect(await listed("abandoned", number)).toEqual([]);
  });

  it("leaves out an attempt that is told after its caller was called back", async () => {
    const number = newNumber();
    await post("told late", "ringing", { number, observedAt: clock.at(-20) });
    await dispatcher.do(`/phone-calls/${(await giveUp(number)).id}/close`, {});
    await post("told late", "ended", { observedAt: clock.at(-25) });
    expect(await listed("abandoned", number)).toEqual([]);
  });

  it("keeps withheld numbers apart", async () => {
    const ids = [];
    for (const number of ["anonymous", "anonymous", "0000000000", undefined]) ids.push((await giveUp(number)).id);
    const { items } = await dispatcher.read("/phone-calls?state=abandoned");
    expect(items.filter(({ number }) => number === null).map(({ id }) => id)).toEqual(ids);
  });

  it("closes with a reason, once, and keeps an attempt that came meanwhile", async () => {
    const number = newNumber();
    await giveUp(number);
    const seen = await giveUp(number);
    const newer = await giveUp(number);
    await dispatcher.post(`/phone-calls/${seen.id}/close`, { reason: "bored" }).expect(400);
    expect(await dispatcher.do(`/phone-calls/${seen.id}/close`, { reason: "unreachable" })).toMatchObject({
      state: "closed",
    });
    expect(await refusalOf(dispatcher.post(`/phone-calls/${seen.id}/close`, {}))).toEqual([409, "not-abandoned"]);
    expect(await listed("abandoned", number)).toMatchObject([{ id: newer.id, attempts: 1 }]);
  });

  it("is for every desk, which loses the number afterwards if it is limited to services", async () => {
    const police = await server.addUser("dispatcher");
    await admin.patch(`/users/${police.id}`, { services: ["police"] }).expect(200);
    const number = newNumber();
    const { id } = await giveUp(number);
    const then = `/picture?at=${clock.at()}`;
    expect(await listed("abandoned", number, police)).toHaveLength(1);
    clock.advance(1);
    await dispatcher.do(`/phone-calls/${id}/close`, {});
    const sees = async (client) => JSON.stringify(await client.read(then)).includes(number);
    expect([await sees(dispatcher), await sees(police), await sees(viewer)]).toEqual([true, false, false]);
  });
});
