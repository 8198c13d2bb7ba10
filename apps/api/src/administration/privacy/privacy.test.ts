import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { everythingIn } from "../../testing/database.ts";
import { errorOf, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";
import { patternFor } from "./pattern.ts";

const { admin, coordinator, viewer, clock, db } = await startTestServer();

const find = async (text, more) => (await admin.do("/privacy/search", { text, ...more })).items;
const placesOf = (items) => items.map(({ entity, field }) => `${entity}.${field}`).sort();
const erase = (text, items, more) => admin.do("/privacy/erase", { text, items, reason: "Request 7", ...more });

it("finds a name everywhere, and erases it from tables, journal and replay, leaving a trace without it", async () => {
  const caller = { name: "Mrs Quillfeather", phone: "0611112222" };
  const call = await coordinator.create("/calls", {
    location: point(5, 52),
    caller,
    description: "Smoke.\nQUILLFEATHER is inside",
  });
  const { id } = await openIncident(coordinator, { title: "Fire at Quillfeather's", callIds: [call.id] });
  const during = clock.advance(1);
  clock.advance(60);
  await coordinator.patch(`/incidents/${id}`, { title: "Kitchen fire" }).expect(200);
  await coordinator.create(`/incidents/${id}/briefings`, { part: "incident", text: "Quillféather is safe" });
  await coordinator.create(`/incidents/${id}/notes`, { kind: "decision", text: "Rehouse Quillfeather" });
  await coordinator.create(`/incidents/${id}/persons`, { name: "Quillfeather, A." });
  await coordinator.upload(`/incidents/${id}/documents?name=quillfeather.txt`, "Lease").expect(201);
  await coordinator.create("/plans", {
    name: "Farm",
    location: point(5, 52),
    contacts: [{ role: "Quillfeather", phone: "1" }],
  });
  await coordinator.create("/emergency-access", { incidentId: id, reason: "Quillfeather's pills" });

  const items = await find("quillfeather");
  expect(placesOf(items)).toEqual([
    "briefing.text",
    "call.caller",
    "call.description",
    "emergency.reason",
    "incident.description",
    "incident.title",
    "link.name",
    "note.text",
    "person.name",
    "plan.contacts",
  ]);
  expect(items.filter(({ entity }) => entity === "call")).toMatchObject([
    { incidentId: id, texts: ["QUILLFEATHER is inside"] },
    { texts: ["Mrs Quillfeather, 0611112222"] },
  ]);

  const feed = await viewer.follow();
  expect(await erase("quillfeather", items, { reason: "Letter from Quillfeathers" })).toEqual({
    changed: items.length,
  });
  await feed.until(({ type }) => type === "reset");
  feed.close();
  expect(await everythingIn(db)).not.toMatch(/quillf|0611112222/i);
  expect(await admin.read(`/incidents/${id}?at=${during}`)).toMatchObject({
    title: "Fire at […]'s",
    description: "Smoke.\n[…] is inside",
    calls: [{ caller: { name: "[…]", phone: "[…]" } }],
  });
  expect((await admin.read("/audit?entity=mentions")).items).toMatchObject([
    { event: "mentions.erased", actor: "Administrator", data: { reason: "Letter from […]s" } },
  ]);
  expect(await erase("quillfeather", items)).toEqual({ changed: 0 });
  expect((await admin.read("/journal/check")).fault).toBeNull();
});

it("changes only what is ticked, and corrects as often as needed", async () => {
  const { id } = await openIncident(coordinator, {
    title: "Baker fell",
    description: "Baker called",
    address: "Baker Street 1",
  });
  const ticked = (await find("baker")).filter(({ field }) => field !== "address");
  await erase("baker", ticked, { replacement: "$& Barker" });
  await erase("barker", ticked, { replacement: "Parker" });
  expect(await admin.read(`/incidents/${id}`)).toMatchObject({
    title: "$& Parker fell",
    description: "$& Parker called",
    address: "Baker Street 1",
  });
  expect((await admin.read("/journal/check")).fault).toBeNull();
});

it("leaves codes alone, and refuses what it can't or mustn't change", async () => {
  const { id } = await openIncident(coordinator, { people: [{ health: "unwell", note: "Mr Unwell" }] });
  const items = await find("unwell");
  await admin.do(`/incidents/${id}/inquiry`, { underInquiry: true });
  expect((await find("unwell"))[0].underInquiry).toBe(true);
  expect(await refusalOf(admin.post("/privacy/erase", { text: "unwell", reason: "7", items }))).toEqual([
    409,
    "under-inquiry",
  ]);
  await admin.do(`/incidents/${id}/inquiry`, { underInquiry: false });

  const request = { text: "unwell", reason: "7", items };
  expect((await errorOf(admin.post("/privacy/erase", { ...request, replacement: "x".repeat(200) })))[1]).toBe(
    "replacement",
  );
  expect(
    (
      await errorOf(
        admin.post("/privacy/erase", { ...request, items: [{ entity: "user", id: 1, field: "passwordHash" }] }),
      )
    )[1],
  ).toBe("items.0.field");
  await erase("unwell", items);
  expect((await admin.read(`/incidents/${id}`)).people).toEqual([{ health: "unwell", note: "Mr […]" }]);
});

describe("a search", () => {
  const CASES = [
    ["06 1234 5678", "Ring +31 (0)6-12345678 today", "Ring * today"],
    ["+31612345678", "room 12 0612345678, or 0031 6 12 34 56 78.", "room 12 *, or *."],
    ["(202) 555-0143", "at +1 202.555.0143", "at *"],
    ["0612345678", "case 990612345678123", null],
    ["Jan", "Januari", null],
    ["van der Berg", "Mw. Van der\nBerg-Smit", "Mw. *-Smit"],
    ["Zoë Müller", "ZOE MU\u0308LLER", "*"],
    ["Иванов", "звонил ИВАНОВ", "звонил *"],
    ["田中", "これは田中さんです", "これは*さんです"],
    ["12-AB-34", "plate 12 ab 34", "plate *"],
    ["a.*b", "a and b", null],
  ];

  it.each(CASES)("for %s in %j", async (text, description, left) => {
    const call = await coordinator.create("/calls", { description });
    const items = (await find(text)).filter(({ id, entity }) => entity === "call" && id === call.id);
    if (left) await erase(text, items, { replacement: "*" });
    expect([items.length, (await admin.read(`/calls/${call.id}`)).description]).toEqual([
      left ? 1 : 0,
      left ?? description,
    ]);
  });

  it("can look inside longer words", async () => {
    await coordinator.create("/calls", { description: "De Vriesweg" });
    expect([await find("vries"), placesOf(await find("vries", { withinWords: true }))]).toEqual([
      [],
      ["call.description"],
    ]);
  });

  it("finds any name in a text that holds it, in the database's first sifting too", () => {
    const word = fc.stringMatching(/^[a-zA-ZÀ-ÖØ-öø-žΑ-Ρά-ώА-я]{2,12}$/);
    fc.assert(
      fc.property(fc.array(word, { minLength: 1, maxLength: 3 }), (words) => {
        const { exact, rough } = patternFor({ text: words.join(" "), withinWords: false });
        const text = `"${words.join("\n")}", she said`;
        expect([text.replace(exact, "*"), new RegExp(rough).test(JSON.stringify(text))]).toEqual([
          '"*", she said',
          true,
        ]);
      }),
      { seed: 25, numRuns: 300 },
    );
  });
});
