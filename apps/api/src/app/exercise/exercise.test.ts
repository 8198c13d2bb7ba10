import { ENTITIES, PART_NAMES } from "@gripboard/contract";
import { createExerciseTranslator } from "@gripboard/exercise/translate";
import { afterAll, expect, it, vi } from "vitest";
import english from "../../../../../locales/en/exercise.json" with { type: "json" };
import dutch from "../../../../../locales/nl/exercise.json" with { type: "json" };
import { readConfig } from "../../platform/config.ts";
import { createLog } from "../../platform/log.ts";
import { createDatabase } from "../../testing/database.ts";
import { gridXml } from "../../testing/maps.ts";
import { clientFor } from "../../testing/server.ts";
import { startExercise } from "./start.ts";

let nowMs = Date.parse("2026-03-01T12:00:00Z");
const warnings = [];
const database = await createDatabase();
const exercise = await startExercise({
  location: database.location,
  config: readConfig({ PORT: "0" }),
  map: { name: "grid", open: () => new Blob([gridXml()]) },
  clock: () => nowMs,
  pastCalls: 8,
  log: createLog("warn", { write: (line) => warnings.push(line) }),
});
afterAll(() => exercise.close().finally(database.remove));
const admin = clientFor(exercise.url, { authorization: `Bearer ${await exercise.tokenFor()}` });

it("places stations on a map that has none, and is alive from the first look", async () => {
  const { teams, calls, actions } = await admin.read("/picture");
  expect(teams.filter(({ position, stationId, vehicleId }) => position && stationId && vehicleId)).toHaveLength(30);
  expect((await admin.read("/places?type=hospital")).items).toHaveLength(1);
  expect(calls.map(({ state }) => state)).toContain("unprocessed");
  expect(actions.map(({ state }) => state)).toEqual(expect.arrayContaining(["pending", "in-progress"]));
  expect(teams.map(({ status }) => status)).toEqual(expect.arrayContaining(["at-station", "on-scene"]));
});

it("opens with a major incident that uses every part of incident command", async () => {
  const { id } = (await admin.read("/picture")).incidents.find(({ gripLevel }) => gripLevel === 3);
  const incident = await admin.read(`/incidents/${id}`);
  const lists = PART_NAMES.map((name) => ENTITIES[name].picture.list);
  expect(lists.filter((list) => incident[list].length === 0)).toEqual([]);
  expect(Object.keys(incident.areas).sort()).toEqual(["affected", "fenced", "threatened", "to-clear"]);
  expect(incident).toMatchObject({ counts: { injured: { value: 16 } }, particulars: { "toxic-stock": 8000 } });
  expect(incident.assignments.filter(({ onSceneAt, endedAt }) => onSceneAt && !endedAt)).toHaveLength(11);
  const halfway = new Date(nowMs - 29 * 60_000).toISOString();
  expect(await admin.read(`/incidents/${id}?knownAt=${halfway}`)).toMatchObject({
    gripLevel: 2,
    counts: { injured: { value: 41 } },
  });
});

it("has its teams measure a hidden plume, which a fit finds and the adviser's guess misses", async () => {
  const { plumeHistory, measurements } = await admin.read("/incidents/101");
  const guess = plumeHistory.at(-1);
  expect(guess.release).toMatchObject({ releaseKgPerS: 0.5, windFromDeg: 110 });
  expect(measurements.filter(({ completedAt }) => completedAt)).toHaveLength(6);
  expect(measurements.filter(({ alarms }) => alarms.length > 0)).toMatchObject([
    { acknowledgedAt: expect.any(String) },
  ]);
  const { doubt, best } = await admin.read(`/plumes/${guess.id}/fit`);
  expect(doubt).toBeNull();
  expect(Math.abs(best.windFromDeg - 104)).toBeLessThan(1.5);
  expect([best.leastKgPerS < 1.1, best.mostKgPerS > 1.1]).toEqual([true, true]);
  expect(Math.abs(Math.log(best.releaseKgPerS / 1.1))).toBeLessThan(Math.log(1.3));
});

it("has full plans, one of them at its leak", async () => {
  const { items } = await admin.read("/plans?current=true");
  expect(items.map(({ name }) => name)).toEqual(["Exercise cold store", "Exercise care home", "Exercise hospital"]);
  const { location } = await admin.read("/incidents/101");
  const [site] = (await admin.read(`/plans?near=${location.coordinates}`)).items;
  expect(site.items[0]).toMatchObject({ unNumber: "1005", quantity: 8000 });
  expect(new Set((await admin.read(`/plans/${site.id}`)).items.map(({ kind }) => kind)).size).toBe(5);
});

it("fills in the day before while it runs, as if it had been recorded then, and leaves the present alone", async () => {
  await exercise.history;
  const past = (await admin.read("/incidents?state=closed")).items;
  const { incidents, teams } = await admin.read("/picture");
  expect(past.map(({ id }) => id)).toEqual([8, 7, 6, 5, 4, 3, 2, 1]);
  expect(incidents[0]).toMatchObject({ id: 101, gripLevel: 3 });
  expect(teams).toEqual(
    (await admin.read(`/picture?at=${new Date(nowMs).toISOString()}`)).teams.map((team) => ({
      ...team,
      position: team.callSign === "25-0961" ? null : expect.anything(),
    })),
  );

  const [{ teamId, onSceneAt, incidentId }] = past[0].assignments;
  const then = await admin.read(`/picture?knownAt=${onSceneAt}`);
  expect(then.incidents.map(({ id }) => id)).toContain(incidentId);
  expect(then.teams.find(({ id }) => id === teamId)).toMatchObject({ status: "on-scene", position: { stale: false } });
  expect((await admin.read("/response-times")).overall.total.count).toBeGreaterThan(8);
  expect(warnings).toEqual([]);
});

it("signs in by role from this machine only, and never through a proxy", async () => {
  const signIn = (headers) => clientFor(exercise.url, headers).post("/exercise/sign-in", { role: "coordinator" });
  expect((await signIn({}).expect(200)).body.role).toBe("coordinator");
  for (const headers of [
    { "x-forwarded-for": "127.0.0.1" },
    { "x-forwarded-host": "localhost" },
    { forwarded: "for=127.0.0.1" },
    { via: "1.1 proxy" },
    { "x-real-ip": "127.0.0.1" },
    { host: "exercise.example" },
  ]) {
    expect((await signIn(headers).expect(403)).body.code).toBe("not-this-machine");
    expect((await clientFor(exercise.url, headers).read("/session")).exerciseSignIn).toBe(false);
  }
  await signIn({ origin: "https://elsewhere.example" }).expect(403);
});

it("takes a waiting call to its end when the user does nothing, while new calls come in", async () => {
  const { calls } = await admin.read("/picture");
  const waiting = calls.find(({ state }) => state === "unprocessed");
  const incident = await vi.waitUntil(
    async () => {
      nowMs += 100_000;
      const { incidentId } = await admin.read(`/calls/${waiting.id}`);
      const found = incidentId && (await admin.read(`/incidents/${incidentId}`));
      return found?.state === "closed" && found;
    },
    { timeout: 100_000, interval: 1000 },
  );
  expect(incident.actions).toMatchObject([{ state: "finished", result: expect.any(String) }]);
  expect(incident.assignments).toMatchObject([{ enRouteAt: expect.any(String), onSceneAt: expect.any(String) }]);
  await admin.read(`/calls/${Math.max(...calls.map(({ id }) => id)) + 1}`);
  expect(warnings).toEqual([]);
});

/** Every string in a JSON value, keys included, with the name of the field that holds it. */
function stringsIn(value, field = "") {
  if (typeof value === "string") return [{ field, text: value }];
  if (Array.isArray(value)) return value.flatMap((item) => stringsIn(item, field));
  return Object.entries(value ?? {}).flatMap(([key, item]) => [{ field, text: key }, ...stringsIn(item, key)]);
}

/** These fields hold a street of the map, the name of a zone, or a text that is stored in both languages. */
const UNTRANSLATED_FIELDS =
  /^(address|timeZone|severity|labelEn|labelNl|en|nl|headline|instruction|headlineNl|instructionNl)$/;

const UNTRANSLATED_TEXTS = [
  // Callers, the first user, and terms that are the same in Dutch.
  /^[A-Z]\. (Oefenaar|Proefsma|Van Voorbeeld|De Fictie|Testink|Verzonnen|Alsofs)$/,
  /^(Administrator|CoPI|Diesel|LPG|10 kV|US AEGL, 60 min)$/,
  // Values of GeoJSON and CAP, and the alert's instruction, which is stored in both languages.
  /^(Point|LineString|Polygon|Alert|Shelter|This is an exercise\. .*)$/,
];

it("stores no free text that a reader's language can't translate, apart from proper names", async () => {
  const marked = Object.fromEntries(Object.entries(english).map(([code, template]) => [code, `¶${template}`]));
  const toReader = createExerciseTranslator(english, marked);
  const entries = await exercise.db("journal").select("data", "privateData");
  // Codes and field names are one word in lower or camel case, and identifiers and times have no lower case.
  const freeTexts = stringsIn(entries)
    .filter(({ field }) => !UNTRANSLATED_FIELDS.test(field))
    .flatMap(({ text }) => text.split("\n"))
    .filter((line) => /[a-z]/.test(line) && /^[A-Z]| /.test(line));

  expect(freeTexts).toContain("Cold store fire with ammonia leak");
  const unknown = freeTexts.filter(
    (line) => toReader(line) === line && !UNTRANSLATED_TEXTS.some((known) => known.test(line)),
  );
  expect([...new Set(unknown)]).toEqual([]);
});

it("has no text that the translator could confuse with a lookup value, a substance or an enum value", async () => {
  const toReader = createExerciseTranslator(english, dutch);
  const answers = await Promise.all(["/lookups", "/substances", "/openapi.json"].map((path) => admin.read(path)));
  const confused = stringsIn(answers).filter(({ field, text }) => field !== "schemas" && toReader(text) !== text);
  expect(confused).toEqual([]);
});
