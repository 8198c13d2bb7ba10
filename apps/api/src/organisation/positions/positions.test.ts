import { expect, it } from "vitest";
import { formTeam, point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { dispatcher, clock, db } = await startTestServer();

const fix = (lon, seconds) => ({ location: point(lon, 52), observedAt: clock.at(seconds) });
const send = (team, ...fixes) => dispatcher.do(`/teams/${team.id}/positions`, fixes);
const positionOf = async (team, query = "") => (await dispatcher.read(`/teams/${team.id}${query}`)).position;
const longitudesOf = async (team) =>
  (await dispatcher.read(`/teams/${team.id}/track`)).geometry.coordinates.map(([lon]) => lon);
const unplacedTeam = () => formTeam(dispatcher, { location: undefined, formedAt: clock.at(-3600) });

it("keeps the newest position when fixes arrive out of order, and the first fix for an instant", async () => {
  const team = await unplacedTeam();
  for (const each of [fix(4.003, -10), fix(4.001, -30), fix(4.002, -20), fix(4.004, -10)]) await send(team, each);
  expect((await positionOf(team)).location).toEqual(point(4.003, 52));
  expect(await longitudesOf(team)).toEqual([4.001, 4.002, 4.003]);
});

it("sets aside a fix in the future or at 0,0, and keeps the good ones beside it", async () => {
  const team = await unplacedTeam();
  const nowhere = { location: point(0, 0), observedAt: clock.at(-1) };
  expect(await send(team, fix(9, 3600), fix(4, -5), nowhere)).toEqual({ accepted: 1, setAside: 2 });
  expect((await positionOf(team)).location).toEqual(point(4, 52));
});

it("sets aside an impossible jump however often it is sent, and goes on with the fixes behind it", async () => {
  const team = await unplacedTeam();
  await send(team, fix(4, -30));
  for (let again = 0; again < 4; again++) expect(await send(team, fix(5, -25))).toEqual({ accepted: 0, setAside: 1 });
  expect((await positionOf(team)).location).toEqual(point(4, 52));
  await send(team, fix(4.001, -20));
  expect(await longitudesOf(team)).toEqual([4, 4.001]);
  expect((await dispatcher.read(`/teams/${team.id}/tracker`)).setAside).toMatchObject([
    { reason: "jump", location: point(5, 52) },
  ]);
});

it.each([[[-25, -20, -15]], [[-15, -25, -20]]])(
  "believes a team that has really moved at its third fix, with the two before (%j)",
  async (times) => {
    const team = await unplacedTeam();
    await send(team, fix(4, -30));
    const seen = [];
    for (const seconds of times) {
      await send(team, fix(5 + seconds / 10_000, seconds));
      seen.push((await positionOf(team)).location.coordinates[0]);
    }
    expect(seen).toEqual([4, 4, 4.9985]);
    expect(await longitudesOf(team)).toEqual([4, 4.9975, 4.998, 4.9985]);
    expect((await dispatcher.read(`/teams/${team.id}/tracker`)).setAside).toEqual([]);
  },
);

it("believes a team's first fix, unless it is over 100 km from where the team was put just before", async () => {
  const team = await formTeam(dispatcher, { location: point(5, 52), formedAt: clock.at(-2) });
  expect(await send(team, fix(-100, -1.5))).toEqual({ accepted: 0, setAside: 1 });
  expect(await send(team, fix(6, -1))).toEqual({ accepted: 1, setAside: 0 });
});

it("moves along the straight line between two fixes, but not across a long silence", async () => {
  const team = await unplacedTeam();
  await send(team, fix(4, -2000), fix(4.004, -1960), fix(5, -1000));
  const at = (seconds) => positionOf(team, `?at=${clock.at(seconds)}`);

  expect(await at(-2001)).toBeNull();
  const between = await at(-1990);
  expect(between.location.coordinates[0]).toBeCloseTo(4.001, 7);
  expect(between.stale).toBe(false);
  expect(await at(-1900)).toMatchObject({ location: point(4.004, 52), stale: true });
  expect(await positionOf(team)).toMatchObject({ location: point(5, 52), observedAt: clock.at(-1000), stale: true });
});

it("leaves out fixes that had not come in yet when asked what was known", async () => {
  const team = await unplacedTeam();
  await send(team, fix(4, -20));
  const then = clock.at();
  clock.advance(60);
  await send(team, fix(4.001, -70));
  expect((await positionOf(team, `?knownAt=${then}`)).location).toEqual(point(4, 52));
  expect((await positionOf(team, `?at=${then}`)).location).toEqual(point(4.001, 52));
});

it("stores every one of many reports that come at once, and refuses only the unknown team's", async () => {
  const teams = [await unplacedTeam(), await unplacedTeam()];
  const reports = Array.from({ length: 40 }, (_, index) => send(teams[index % 2], fix(4 + index / 10_000, -index)));
  await Promise.all([...reports, dispatcher.post("/teams/9999/positions", [fix(1, 0)]).expect(404)]);
  for (const [index, team] of teams.entries()) {
    expect(await db("positions").where({ teamId: team.id })).toHaveLength(20);
    expect((await positionOf(team)).location).toEqual(point(4 + index / 10_000, 52));
  }
});

it("lists the teams in a box, now and at an instant", async () => {
  const team = await unplacedTeam();
  await send(team, fix(100, -1000), fix(101, 0));
  const inBox = async (query) =>
    (await dispatcher.read(`/teams?bbox=99.5,51,100.5,53${query}`)).items.map(({ id }) => id);
  expect([await inBox(""), await inBox(`&at=${clock.at(-1000)}`)]).toEqual([[], [team.id]]);
});
