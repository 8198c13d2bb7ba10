import { type Box, pointAt } from "@gripboard/contract";
import { formTeams, spotsIn } from "./fleet.ts";
import { gridMap } from "./grid-map.ts";
import { type Figure, medianOf, round } from "./measure.ts";
import type { Site } from "./site.ts";

const MAP_EDGES = 20_000;
const NEARBY: Box = [5.001, 52.001, 5.02, 52.015];
const ELSEWHERE: Box = [5.07, 52.045, 5.14, 52.085];

async function addElsewhere({ fastRequest }: Site, incidents: number, seed: number): Promise<void> {
  for (const [index, spot] of spotsIn(ELSEWHERE, incidents, seed).entries()) {
    const location = pointAt(spot);
    const call = await fastRequest<{ id: number }>("/api/calls", { location, type: "chimney-fire" });
    await fastRequest("/api/incidents", { location, callIds: [call.id], actions: [{ kind: "fire" }] });
    if (index % 2 === 0) await fastRequest("/api/drawings", { type: "blocked-road", geometry: location });
  }
}

/** What one incident's questions cost with 200 open incidents and 100 closures elsewhere, and with ten times as many. */
export async function elsewhere(site: Site): Promise<Figure[]> {
  const { fastRequest, sql } = site;
  await site.importFile({ params: { kind: "map" } }, gridMap(MAP_EDGES).file);
  await formTeams(site, spotsIn(NEARBY, 20));
  const location = pointAt([5.01, 52.008]);
  await fastRequest("/api/incidents", { location, actions: [{ kind: "fire" }] });
  await fastRequest("/api/calls", { location, type: "chimney-fire", caller: { phone: "0600000000" } });
  const paths = {
    Candidates: "/api/actions/1/candidates",
    "A proposal": "/api/incidents/1/proposal",
    "A call's matches": "/api/calls/1/matches",
  };

  async function timesAfterAdding(incidents: number): Promise<number[]> {
    await addElsewhere(site, incidents, incidents);
    await sql.query("analyze");
    const timesMs: number[] = [];
    for (const path of Object.values(paths)) timesMs.push(await medianOf(300, () => fastRequest(path)));
    return timesMs;
  }
  const few = await timesAfterAdding(200);
  const many = await timesAfterAdding(1800);
  return Object.keys(paths).map((question, index) => {
    const growth = (many[index] ?? 0) / (few[index] ?? 0);
    return {
      work: `${question}, with ten times as much elsewhere`,
      measured: `${round(many[index] ?? 0)} ms, ${round(growth)} × its time before`,
      target: "2 ×",
      holds: growth <= 2,
    };
  });
}
