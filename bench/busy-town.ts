import { pointAt } from "@gripboard/contract";
import { enrolTrackers, formTeams, keepReporting, spotsIn, TEAMS } from "./fleet.ts";
import { gridMap } from "./grid-map.ts";
import type { Site } from "./site.ts";

const INCIDENTS = 200;

const STORM_TYPES = ["fallen-tree", "storm-damage", "flooding"];

/**
 * Sets up 2,000 reporting teams and 200 incidents that each have a team assigned. Returns a function that stops the
 * reports.
 */
export async function startBusyTown(site: Site): Promise<() => Promise<void>> {
  const { call } = site;
  const homes = spotsIn([5.02, 52.01, 5.31, 52.19], TEAMS);
  await site.importFile({ params: { kind: "map" } }, gridMap(100_000).file);
  await formTeams(site, homes);
  for (const [index, [lon, lat]] of homes.slice(0, INCIDENTS).entries()) {
    const { actions } = await call("createIncident", {
      body: { title: "Fire", location: pointAt([lon + (lon < 5.16 ? 0.04 : -0.04), lat]), actions: [{ kind: "fire" }] },
    });
    await call("assignTeam", { params: { id: actions[0]?.id ?? 0 }, body: { teamId: index + 1 } });
  }
  return keepReporting(site, homes, await enrolTrackers(site));
}

/** Declares a surge with this many waiting jobs, and gives its id. */
export async function addStorm({ call }: Site, jobs: number): Promise<number> {
  const { id } = await call("declareSurge", { body: { name: "Storm", callTypes: STORM_TYPES } });
  for (const [index, spot] of spotsIn([5.03, 52.02, 5.3, 52.18], jobs).entries()) {
    const type = STORM_TYPES[index % STORM_TYPES.length];
    await call("createIncident", { body: { type, location: pointAt(spot), actions: [{ kind: "civil-defence" }] } });
  }
  return id;
}
