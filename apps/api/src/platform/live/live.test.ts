import { expect, it } from "vitest";
import { dispatchTeam, formTeam, point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, viewer, clock, db } = server;

const head = async () => (await dispatcher.read("/picture")).seq;
const isReset = ({ type }) => type === "reset";

it("sends one small message for a change", async () => {
  const { incident } = await dispatchTeam(dispatcher);
  const feed = await viewer.follow(`?after=${await head()}`);
  await dispatcher.patch(`/incidents/${incident.id}`, { title: "Bigger", location: incident.location }).expect(200);
  const { entity, id, data } = await feed.until(({ type }) => type === "change");
  expect({ entity, id, data }).toEqual({ entity: "incident", id: incident.id, data: { title: "Bigger" } });
});

it("gives each entry once and in order to a client that keeps reconnecting amid writes", async () => {
  const start = await head();
  const writers = [1, 2, 3].map(async () => {
    for (let count = 0; count < 40; count++) await dispatcher.create("/calls", {});
  });

  const received = [];
  while (received.length < 120) {
    const feed = await dispatcher.follow(`?after=${received.at(-1) ?? start}`);
    await feed.until(({ type }) => type === "change");
    received.push(
      ...feed
        .changes()
        .slice(0, 7)
        .map(({ seq }) => seq),
    );
    feed.close();
  }
  await Promise.all(writers);
  expect(received).toEqual(await db("journal").where("seq", ">", start).orderBy("seq").pluck("seq"));
});

it("catches a client up on more entries than fit in one page", async () => {
  const start = await head();
  const actions = Array(20).fill({ kind: "fire" });
  for (let count = 0; count < 26; count++) await dispatcher.create("/incidents", { location: point(5, 52), actions });
  const feed = await viewer.follow(`?after=${start}`);
  const end = await head();
  await feed.until(({ seq }) => seq === end);
  expect(feed.changes()).toHaveLength(26 * 21);
});

it("starts with all current positions, and then sends those that move", async () => {
  const team = await formTeam(dispatcher, { location: point(6, 53) });
  const feed = await viewer.follow();
  const isAt = (lon) => (message) =>
    message.items?.some(({ teamId, location }) => teamId === team.id && location.coordinates[0] === lon);
  await feed.until(isAt(6));

  await dispatcher.do(`/teams/${team.id}/positions`, [{ location: point(6.1, 53), observedAt: clock.advance(5) }]);
  expect((await feed.until(isAt(6.1))).items).toHaveLength(1);
  expect(feed.changes()).toEqual([]);
});

it("keeps callers, patients and accounts from a viewer", async () => {
  const start = await head();
  const live = [await viewer.follow(), await dispatcher.follow()];
  await admin.create("/users", { username: "secret-user", name: "Someone", role: "viewer" });
  await dispatcher.create("/calls", { description: "Secret", caller: { name: "Secret" } });
  await dispatchTeam(dispatcher, {
    actions: [{ kind: "medical-road", diagnosis: "Secret" }],
    team: { type: "ambulance" },
  });

  const end = await head();
  const feeds = [...live, await viewer.follow(`?after=${start}`)];
  for (const feed of feeds) await feed.until(({ seq }) => seq === end);
  expect(feeds.map((feed) => /secret/i.test(JSON.stringify(feed.messages)))).toEqual([false, true, false]);
});

it("tells a crew to reload when it is sent somewhere, since it may then see more", async () => {
  const crew = await server.addUser("field");
  const feed = await crew.follow();
  await dispatchTeam(dispatcher, { description: "Elsewhere" });
  const { incident } = await dispatchTeam(dispatcher, { team: { memberIds: [crew.id] } });
  await feed.until(isReset);
  await dispatcher.patch(`/incidents/${incident.id}`, { description: "Mind the dog" }).expect(200);
  await feed.until(({ data }) => data?.description === "Mind the dog");
  expect(JSON.stringify(feed.messages)).not.toContain("Elsewhere");
});

it("resets a client that holds entries which this database doesn't", async () => {
  const { seq, seqRecordedAt } = await dispatcher.read("/picture");
  const firstMessage = async (query) => (await (await viewer.follow(query)).until(() => true)).type;
  expect(await firstMessage(`?after=${seq}&recordedAt=${seqRecordedAt}`)).toBe("positions");
  expect(await firstMessage(`?after=${seq + 1}`)).toBe("reset");
  expect(await firstMessage(`?after=${seq}&recordedAt=${clock.at(-999)}`)).toBe("reset");
  await expect(viewer.follow("?after=soon")).rejects.toThrow("400");
});

it("resets its clients when the database goes back in time under it, and then goes on", async () => {
  const feed = await viewer.follow();
  await dispatcher.create("/calls", {});
  const { seq } = await feed.until(({ type }) => type === "change");
  await db("journal").where({ seq }).delete();
  await feed.until(isReset);
  const { id } = await dispatcher.create("/calls", {});
  expect((await feed.until((message) => message.id === id)).entity).toBe("call");
});
