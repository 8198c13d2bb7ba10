import { distanceM } from "@gripboard/temporal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dispatchTeam, errorOf, formTeam, openIncident, point, polygon } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, clock, runHousekeeping } = await startTestServer();

/* Random tracks over half an hour, and answers found by looking at every second of them. */

const LENGTH_S = 1800;
const START_MS = clock() - 2 * LENGTH_S * 1000;
const timeOf = (second) => new Date(START_MS + second * 1000).toISOString();
const secondOf = (instant) => (Date.parse(instant) - START_MS) / 1000;
const spotOf = (x, y) => [(5000 + x) / 1000, (52_000 + y) / 1000];
const sample = (arbitrary, numRuns, seed) => fc.sample(fc.noBias(arbitrary), { seed, numRuns });

const hop = fc.record({ seconds: fc.constantFrom(20, 45, 90, 200, 300, 301, 420), x: fc.nat(12), y: fc.nat(12) });
const tracks = [];
for (const hops of sample(fc.array(hop, { minLength: 4, maxLength: 16 }), 12, 112)) {
  let second = 0;
  const fixes = hops.map(({ seconds, x, y }) => {
    second += seconds;
    return { second, spot: spotOf(x + 0.25, y + 0.25) };
  });
  const { id } = await formTeam(dispatcher, { location: undefined, formedAt: timeOf(0) });
  const kept = fixes.filter((fix) => fix.second <= LENGTH_S);
  await dispatcher.do(
    `/teams/${id}/positions`,
    kept.map((fix) => ({ location: point(...fix.spot), observedAt: timeOf(fix.second) })),
  );
  if (id % 3 === 0) await dispatcher.do(`/teams/${id}/status`, { status: "out-of-service", observedAt: timeOf(900) });
  tracks.push({ id, fixes: kept });
}

function whereWas({ fixes }, second) {
  const index = fixes.findLastIndex((fix) => fix.second <= second);
  const before = fixes[index];
  const after = fixes[index + 1];
  if (!before || !after || after.second - before.second > 300) return before?.spot;
  const fraction = (second - before.second) / (after.second - before.second);
  return before.spot.map((degrees, axis) => degrees + (after.spot[axis] - degrees) * fraction);
}

const within = (low, value, high) => value >= low && value <= high;
const inSquare = ([lon, lat], from, to) =>
  within(spotOf(from, 0)[0], lon, spotOf(to, 0)[0]) && within(spotOf(0, from)[1], lat, spotOf(0, to)[1]);
const ring = (from, to) => polygon([from, from], [to, from], [to, to], [from, to]).coordinates[0];

const CENTRE = spotOf(6, 5);
const AREAS = {
  "a square with a hole": [
    { geometry: { type: "Polygon", coordinates: [ring(2, 9.9), ring(5.1, 7)] } },
    (spot) => inSquare(spot, 2, 9.9) && !inSquare(spot, 5.1, 7),
  ],
  "a circle": [{ location: point(...CENTRE), radiusM: 260 }, (spot) => distanceM(CENTRE, spot) <= 260],
};

const periods = sample(fc.tuple(fc.nat(LENGTH_S - 600), fc.nat(600)), 6, 5).map(([from, length]) => [
  from,
  from + length,
]);
const asPeriod = ([from, to]) => ({ from: timeOf(from), to: timeOf(to) });
const secondsOf = ([from, to], step = 1) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);
const ask = async (question, body) => (await viewer.do(`/questions/${question}`, body)).items;
const idsOf = (items) => items.map(({ id }) => id);

describe.each(Object.entries(AREAS))("in %s", (_, [area, holds]) => {
  const wasIn = (track, second) => Boolean(whereWas(track, second)) && holds(whereWas(track, second));

  it("finds the teams of an instant, and the available ones among them", async () => {
    for (const second of periods.flat()) {
      const expected = idsOf(tracks.filter((track) => wasIn(track, second)));
      expect(idsOf(await ask("timeslice", { area, at: timeOf(second) }))).toEqual(expected);
      const available = expected.filter((id) => id % 3 !== 0 || second < 900);
      expect(idsOf(await ask("timeslice", { area, at: timeOf(second), available: true }))).toEqual(available);
    }
  });

  it("finds when each team entered and left", async () => {
    let crossings = 0;
    for (const period of periods) {
      const found = await ask("interval", { area, ...asPeriod(period) });
      for (const track of tracks) {
        const visits = (found.find(({ id }) => id === track.id)?.visits ?? []).map(({ enteredAt, leftAt }) => [
          enteredAt ? secondOf(enteredAt) : Number.NEGATIVE_INFINITY,
          leftAt ? secondOf(leftAt) : Number.POSITIVE_INFINITY,
        ]);
        crossings += visits.flat().filter(Number.isFinite).length;
        const clear = secondsOf(period).filter((second) =>
          visits.flat().every((edge) => Math.abs(edge - second) > 0.01),
        );
        const answered = clear.filter((second) => visits.some(([from, to]) => within(from, second, to)));
        expect(answered).toEqual(clear.filter((second) => wasIn(track, second)));
      }
    }
    expect(crossings).toBeGreaterThan(30);
  });
});

it("finds the nearest teams to a point or a team, at an instant and over a period", async () => {
  const [other] = tracks;
  for (const period of periods.filter(([from]) => from >= other.fixes[0].second)) {
    for (const [near, spotAt] of [
      [{ location: point(...CENTRE) }, () => CENTRE],
      [{ teamId: other.id }, (second) => whereWas(other, second)],
    ]) {
      for (const [when, seconds] of [
        [{ at: timeOf(period[0]) }, [period[0]]],
        [asPeriod(period), secondsOf(period, 0.125)],
      ]) {
        const leastOf = (track) =>
          Math.min(
            ...seconds.map((second) =>
              whereWas(track, second) ? distanceM(whereWas(track, second), spotAt(second)) : 1e9,
            ),
          );
        const least = new Map(tracks.filter(({ id }) => id !== near.teamId).map((track) => [track.id, leastOf(track)]));
        const ranked = [...least.values()].sort((a, b) => a - b);
        const found = await ask("nearest", { near, k: 3, ...when });
        expect(found).toHaveLength(Math.min(3, ranked.filter((metres) => metres < 1e9).length));
        for (const [rank, { id, distanceM: metres }] of found.entries()) {
          // In an eighth of a second two teams can close in by ten metres.
          const slack = when.at ? 0.1 : 10;
          expect(Math.abs(metres - least.get(id))).toBeLessThan(slack);
          expect(Math.abs(metres - ranked[rank])).toBeLessThan(slack);
        }
      }
    }
  }
});

it("gives a way as long as the one that the team drove, leaving out its leaps", async () => {
  for (const [index, period] of periods.entries()) {
    const track = tracks[index];
    const isLeap = (second) =>
      track.fixes.some((fix, at) => fix.second === second && second - (track.fixes[at - 1]?.second ?? -1e9) > 300);
    const steps = secondsOf(period)
      .slice(1)
      .filter((second) => whereWas(track, second - 1) && !isLeap(second));
    const metres = steps.reduce(
      (sum, second) => sum + distanceM(whereWas(track, second - 1), whereWas(track, second)),
      0,
    );
    const way = await viewer.read(`/teams/${track.id}/trajectory?${new URLSearchParams(asPeriod(period))}`);
    expect(way.metres).toBeCloseTo(metres, 0);
  }
});

it("finds the incidents that were going on in an area", async () => {
  const incidents = [];
  for (const [x, y, from, length] of sample(fc.tuple(fc.nat(12), fc.nat(12), fc.nat(LENGTH_S), fc.nat(900)), 25, 7)) {
    const spot = spotOf(x + 0.25, y + 0.25);
    const { id } = await openIncident(dispatcher, { location: point(...spot), startedAt: timeOf(from), actions: [] });
    if (length < 700) await dispatcher.do(`/incidents/${id}/close`, { observedAt: timeOf(from + length) });
    incidents.push({ id, spot, from, to: length < 700 ? from + length : Number.POSITIVE_INFINITY });
  }
  for (const [area, holds] of Object.values(AREAS)) {
    for (const period of periods) {
      for (const [when, [from, to]] of [
        [asPeriod(period), period],
        [{ at: timeOf(period[0]) }, [period[0], period[0]]],
      ]) {
        const expected = incidents.filter((each) => holds(each.spot) && each.from <= to && each.to >= from);
        expect(idsOf(await ask("events", { area, ...when })).sort()).toEqual(idsOf(expected).sort());
      }
    }
  }
});

describe("a team that drives east along a line of its own", async () => {
  const spot = (metres) => point(20 + metres / 111_195.08, 0);
  const formedAt = clock.at(-3000);
  const drive = (id, ...fixes) =>
    dispatcher.do(
      `/teams/${id}/positions`,
      fixes.map(([seconds, metres]) => ({ location: spot(metres), observedAt: clock.at(seconds) })),
    );

  it("counts when it crosses a box between two fixes, but not as it was known before the second came", async () => {
    const { id } = await formTeam(dispatcher, { location: undefined, formedAt });
    await drive(id, [-200, 0]);
    const knownAt = clock.at();
    clock.advance(100);
    await drive(id, [-200, 1000]);
    const bbox = [spot(400), spot(600)].flatMap(({ coordinates: [lon] }, side) => [lon, side ? 0.001 : -0.001]);
    const query = `/teams?from=${clock.at(-400)}&to=${clock.at()}&bbox=${bbox}`;
    expect((await viewer.read(query)).items).toMatchObject([{ id, visits: [{ seconds: expect.closeTo(20, 1) }] }]);
    expect((await viewer.read(`${query}&knownAt=${knownAt}`)).items).toEqual([]);
    const [nearest] = (
      await viewer.read(`/teams?near=${spot(500).coordinates}&k=1&from=${clock.at(-400)}&to=${clock.at()}`)
    ).items;
    expect(nearest).toMatchObject({ id, distanceM: 0 });
  });

  it("has a leg for each drive of an assignment, and keeps those fixes and its last when the rest expires", async () => {
    const { team, incident, assignment } = await dispatchTeam(dispatcher, { team: { location: spot(0), formedAt } });
    const report = (status, seconds) =>
      dispatcher.do(`/teams/${team.id}/status`, { status, observedAt: clock.at(seconds) });
    clock.advance(1000);
    await drive(team.id, [-1000, 0], [-900, 5], [-850, 505], [-800, 1505], [-600, 1510], [-500, 1000], [-400, 0]);
    for (const [status, seconds] of [
      ["en-route", -900],
      ["on-scene", -800],
      ["available", -600],
    ])
      await report(status, seconds);

    const way = await viewer.read(`/assignments/${assignment.id}/trajectory`);
    expect(way).toMatchObject({ metres: 1510, movingSeconds: 100 });
    expect(way.stages).toMatchObject([
      { kind: "stop", status: "assigned" },
      { kind: "leg", status: "en-route", metres: 1500, meanMPerS: 15, topMPerS: 20 },
      { kind: "stop", status: "on-scene", endedAt: clock.at(-600) },
    ]);
    expect((await viewer.read(`/incidents/${incident.id}/trajectories`)).items).toMatchObject([way]);

    const spared = [-1000, -900, -850, -800, -600, -400].map((seconds) => clock.at(seconds));
    const kept = async () => (await viewer.read(`/teams/${team.id}/track`)).properties.datetimes;
    clock.advance(3 * 86_400);
    await runHousekeeping();
    expect(await kept()).toHaveLength(8);
    await admin.patch("/settings", { positionDays: 2 }).expect(200);
    await runHousekeeping();
    expect(await kept()).toEqual(spared);
  });
});

it("says what is wrong with a question", async () => {
  expect(await errorOf(viewer.get(`/teams?from=${clock.at()}`))).toEqual([
    400,
    "to",
    "A period needs both `from` and `to`",
  ]);
  expect(await errorOf(viewer.get(`/teams?from=${clock.at()}&to=${clock.at(-1)}`))).toEqual([
    400,
    "to",
    "Lies before `from`",
  ]);
  const { id } = await formTeam(dispatcher, { location: undefined });
  expect((await errorOf(viewer.post("/questions/nearest", { near: { teamId: id } })))[1]).toBe("near.teamId");
  await viewer.post("/questions/timeslice", { area: { incidentId: 9999, radiusM: 10 } }).expect(404);
});

it("gives an incident the GRIP level that it had at the time asked, and its highest for a period", async () => {
  const { id } = await openIncident(dispatcher, { location: point(5.0705, 52.0705) });
  const times = [clock.at()];
  for (const level of [3, 1]) {
    times.push(clock.advance(60));
    await admin.create(`/incidents/${id}/grip`, { level, reason: "As it developed" });
  }
  const area = { geometry: polygon([70, 70], [71, 70], [71, 71], [70, 71]) };
  const levelAt = async (when) => (await ask("events", { area, ...when }))[0].gripLevel;
  expect(await Promise.all(times.map((at) => levelAt({ at })))).toEqual([0, 3, 1]);
  expect(await levelAt({ from: times[0], to: times[2] })).toBe(3);
});
