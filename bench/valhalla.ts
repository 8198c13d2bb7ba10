/* A second opinion on which team is first. */
import { mkdtempSync, openAsBlob, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { LonLat } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { type Figure, quantile, round } from "./measure.ts";
import { type Cost, openPeer, type Peer } from "./peer.ts";
import { type Site, withSite } from "./site.ts";

const MAPS = { Delft: "delft.osm.pbf", Liechtenstein: "liechtenstein.osm.pbf", Bautzen: "bautzen.osm" };
const SCENES = 200;
const TEAMS_PER_SCENE = 8;

/** Two teams whose times differ by less than this are as good as each other. */
const NEAR_TIE_SECONDS = 30;

const firstOf = (costs: Cost[]) => costs.indexOf(costs.reduce((a, b) => (b.seconds < a.seconds ? b : a)));

/** Why Valhalla picks another team, judged by the two routers' drives for both teams. */
function kindOf(ours: Cost[], theirs: Cost[]): string {
  const pair = [firstOf(ours), firstOf(theirs)].map((index) => ({ ours: ours[index], theirs: theirs[index] }));
  const [ourPick, theirPick] = pair;
  if (ourPick?.ours === theirPick?.ours) return "same";
  if ((theirPick?.ours?.seconds ?? 0) - (ourPick?.ours?.seconds ?? 0) < NEAR_TIE_SECONDS) return "within 30 s";
  const isSameWay = pair.every(
    ({ ours, theirs }) => ours && theirs && Math.abs(ours.metres - theirs.metres) < 0.15 * ours.metres,
  );
  return isSameWay ? "other speeds" : "other roads";
}

async function compareOn(site: Site, peer: Peer, map: string, file: string): Promise<Figure> {
  await site.importFile({ params: { kind: "map" } }, await openAsBlob(file));
  const spotsOf = async (source: string) =>
    (
      await site.sql.query<{ spot: LonLat }>(
        `select distinct array[st_x(geom), st_y(geom)] as spot from ${source} order by 1`,
      )
    ).rows;
  const houses = await spotsOf("(select location as geom from addresses) houses");
  const rows = houses.length >= SCENES ? houses : await spotsOf("roads, st_dumppoints(geometry)");
  const random = seededRandom(112);
  const none = { seconds: Infinity, metres: 0 };
  const kinds = new Map<string, number>();
  const ratios: number[] = [];

  for (let scene = 0; scene < SCENES; scene++) {
    const to = random.pick(rows).spot;
    const teams = Array.from({ length: TEAMS_PER_SCENE }, () => random.pick(rows).spot);
    const ours: Cost[] = [];
    for (const from of teams)
      ours.push(await site.fastRequest<Cost>(`/api/route?from=${from}&to=${to}`).catch(() => none));
    const theirs = await peer.costs(teams, to);
    const kind = kindOf(ours, theirs);
    kinds.set(kind, (kinds.get(kind) ?? 0) + 1);
    ratios.push(
      ...ours
        .map(({ seconds }, index) => seconds / (theirs[index]?.seconds ?? 0))
        .filter((ratio) => ratio > 0 && ratio < Infinity),
    );
  }
  const shares = [...kinds]
    .sort(([, a], [, b]) => b - a)
    .map(([kind, count]) => `${kind} ${round((100 * count) / SCENES)}%`);
  return {
    work: `The first of ${TEAMS_PER_SCENE} teams on ${map}, beside Valhalla`,
    measured: `${shares.join(", ")}; our times are ${round(quantile(ratios, 0.5))} × its own`,
    target: "none",
    holds: true,
  };
}

export async function valhalla(): Promise<Figure[]> {
  const data = process.env.GRIPBOARD_TEST_DATA;
  if (!data) throw new Error("Set GRIPBOARD_TEST_DATA to a folder that has the maps under osm.");
  const figures: Figure[] = [];
  for (const [map, name] of Object.entries(MAPS)) {
    const folder = mkdtempSync(join(tmpdir(), "gripboard-bench-"));
    const file = join(data, "osm", name);
    try {
      const peer = openPeer(folder, file);
      figures.push(await withSite((site) => compareOn(site, peer, map, file)));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  return figures;
}
