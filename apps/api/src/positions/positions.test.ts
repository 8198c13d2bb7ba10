import { expect, it } from "vitest";
import { formTeam, point } from "../testing/factories.ts";
import { startTestServer } from "../testing/server.ts";

const { dispatcher, clock, db } = await startTestServer();

const fix = (lon, seconds) => ({ location: point(lon, 52), observedAt: clock.at(seconds) });
const send = (team, ...fixes) => dispatcher.do(`/teams/${team.id}/positions`, fixes);
const positionOf = async (team, query = "") => (await dispatcher.read(`/teams/${team.id}${query}`)).position;
const unplacedTeam = () => formTeam(dispatcher, { location: undefined, formedAt: clock.at(-3600) });

it("keeps the newest position when fixes arrive out of order, and the first fix for an instant", async () => {
  const team = await unplacedTeam();
  for (const each of [fix(3, -10), fix(1, -30), fix(2, -20), fix(9, -10)]) await send(team, each);
  expect((await positionOf(team)).location).toEqual(point(3, 52));
  expect(await db("positions").where({ teamId: team.id })).toHaveLength(3);
});

it("sets aside a fix in the future or at 0,0, and keeps the good ones beside it", async () => {
  const team = await unplacedTeam();
  const nowhere = { location: point(0, 0), observedAt: clock.at(-1) };
  expect(await send(team, fix(9, 3600), fix(4, -5), nowhere)).toEqual({ accepted: 1, setAside: 2 });
  expect((await positionOf(team)).location).toEqual(point(4, 52));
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
  await send(team, fix(5, -70));
  expect((await positionOf(team, `?knownAt=${then}`)).location).toEqual(point(4, 52));
  expect((await positionOf(team, `?at=${then}`)).location).toEqual(point(5, 52));
});

it("stores every one of many reports that come at once, and refuses only the unknown team's", async () => {
  const teams = [await unplacedTeam(), await unplacedTeam()];
  const reports = Array.from({ length: 40 }, (_, index) => send(teams[index % 2], fix(4 + index, -index)));
  await Promise.all([...reports, dispatcher.post("/teams/9999/positions", [fix(1, 0)]).expect(404)]);
  for (const [index, team] of teams.entries()) {
    expect(await db("positions").where({ teamId: team.id })).toHaveLength(20);
    expect((await positionOf(team)).location).toEqual(point(4 + index, 52));
  }
});

it("lists the teams in a box, now and at an instant", async () => {
  const team = await unplacedTeam();
  await send(team, fix(100, -1000), fix(101, 0));
  const inBox = async (query) =>
    (await dispatcher.read(`/teams?bbox=99.5,51,100.5,53${query}`)).items.map(({ id }) => id);
  expect([await inBox(""), await inBox(`&at=${clock.at(-1000)}`)]).toEqual([[], [team.id]]);
});
