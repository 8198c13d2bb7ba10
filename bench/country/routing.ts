import { type Candidate, type List, type LonLat, pointAt } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { type Figure, medianOf, quantile, round, timeOf } from "../measure.ts";
import type { Peer } from "../peer.ts";
import type { Site } from "../site.ts";

const SCENES = 25;
const PEER_TEAMS = 20;

/** `teams` are where the teams stand. Gives the figure, and our time. */
export async function nineFastest(site: Site, peer: Peer, teams: LonLat[], scenes: LonLat[], firstMapMs?: number) {
  const actionIds: (number | undefined)[] = [];
  for (const scene of scenes.slice(0, SCENES)) {
    const body = { location: pointAt(scene), actions: [{ kind: "fire" }] };
    actionIds.push((await site.call("createIncident", { body })).actions[0]?.id);
  }
  const rank = async (run: number, limit: number) =>
    (await site.fastRequest<List<Candidate>>(`/api/actions/${actionIds[run % SCENES]}/candidates?limit=${limit}`))
      .items;
  const oursMs = await medianOf(SCENES * 10, (run) => rank(run, 9));
  const theirsMs = await medianOf(SCENES, (run) => {
    const scene = scenes[run % SCENES] ?? [0, 0];
    const nearest = teams.toSorted((a, b) => distanceM(a, scene) - distanceM(b, scene)).slice(0, PEER_TEAMS);
    return peer.costs(nearest, scene).catch(() => {});
  });
  let same = 0;
  for (let run = 0; run < SCENES; run++)
    same += Number(JSON.stringify(await rank(run, 9)) === JSON.stringify((await rank(run, teams.length)).slice(0, 9)));

  const growth = oursMs / (firstMapMs ?? oursMs);
  const figure: Figure = {
    work: `The nine fastest of ${teams.length} teams`,
    measured: `${round(oursMs)} ms, ${round(theirsMs / oursMs)} × as fast as Valhalla (${round(theirsMs)} ms), ${round(growth)} × its time on the first map; as the full list for ${same} of ${SCENES} scenes`,
    target: "20 ×; 2 ×",
    holds: theirsMs / oursMs >= 20 && growth <= 2 && same === SCENES,
  };
  return { figure, oursMs };
}

/** Between houses in opposite corners. */
export async function driveAcross(site: Site, peer: Peer, houses: LonLat[]): Promise<Figure> {
  const trips = [1, -1].flatMap((slope) => {
    const sorted = houses.toSorted((a, b) => a[0] + slope * a[1] - (b[0] + slope * b[1]));
    return [0, 1, 2].flatMap((nth) => {
      const [from = [0, 0], to = [0, 0]] = [sorted[nth], sorted.at(-1 - nth)];
      return [
        { from, to },
        { from: to, to: from },
      ];
    });
  });
  const tripFor = (run: number) => trips[run % trips.length] ?? { from: houses[0] ?? [0, 0], to: houses[0] ?? [0, 0] };
  const oursMs = await medianOf(trips.length * 2, (run) =>
    site.fastRequest(`/api/route?from=${tripFor(run).from}&to=${tripFor(run).to}`),
  );
  const theirTimes: number[] = [];
  // On the largest maps Valhalla gives up on some of these drives.
  for (const { from, to } of [...trips.slice(0, 2), ...trips])
    theirTimes.push(await timeOf(() => peer.route(from, to)).catch(() => Number.NaN));
  const found = theirTimes.slice(2).filter(Number.isFinite);
  const theirsMs = quantile(found, 0.5);
  return {
    work: "A drive across the map",
    measured: `${round(oursMs)} ms, ${round(theirsMs / oursMs)} × as fast as Valhalla (${round(theirsMs)} ms, for the ${found.length} of ${trips.length} that it finds)`,
    target: "5 ×",
    holds: theirsMs / oursMs >= 5,
  };
}
