/* A second opinion on which team is first. Valhalla is installed apart, in the folder that VALHALLA names. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, openAsBlob, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { LonLat } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { type Figure, quantile, round } from "./measure.ts";
import { type Site, withSite } from "./site.ts";

const MAPS = { Delft: "delft.osm.pbf", Liechtenstein: "liechtenstein.osm.pbf", Bautzen: "bautzen.osm" };
const SCENES = 200;
const TEAMS_PER_SCENE = 8;

/** Two teams whose times differ by less than this are as good as each other. */
const NEAR_TIE_SECONDS = 30;

type Matrix = { sources_to_targets: { time: number | null; distance: number | null }[][] };
type Actor = { matrix(question: object): Promise<Matrix> };
type Cost = { seconds: number; metres: number };

async function openValhalla(home: string, folder: string, file: string): Promise<Actor> {
  const run = (...args: string[]) =>
    execFileSync("npx", ["valhalla", ...args], { cwd: home, maxBuffer: 2 ** 28, stdio: "pipe" });
  const settings = join(folder, "valhalla.json");
  const config = JSON.parse(String(run("build_config")));
  Object.assign(config.mjolnir, { tile_dir: folder, tile_extract: "", traffic_extract: "" });
  config.logging = { type: "" };
  writeFileSync(settings, JSON.stringify(config));
  // Valhalla reads only sorted PBF.
  const sorted = join(folder, "sorted.osm.pbf");
  execFileSync("osmium", ["sort", file, "-o", sorted]);
  run("build_tiles", "-c", settings, sorted);
  const { Actor } = createRequire(join(home, "index.js"))("@valhallajs/valhallajs");
  return new Actor(readFileSync(settings, "utf8"));
}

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

async function compareOn(site: Site, actor: Actor, map: string, file: string): Promise<Figure> {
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
  const asPlace = ([lon, lat]: LonLat) => ({ lon, lat });
  const none = { seconds: Infinity, metres: 0 };
  const kinds = new Map<string, number>();
  const ratios: number[] = [];

  for (let scene = 0; scene < SCENES; scene++) {
    const to = random.pick(rows).spot;
    const teams = Array.from({ length: TEAMS_PER_SCENE }, () => random.pick(rows).spot);
    const ours: Cost[] = [];
    for (const from of teams)
      ours.push(await site.fastRequest<Cost>(`/api/route?from=${from}&to=${to}`).catch(() => none));
    const matrix = await actor.matrix({
      sources: teams.map(asPlace),
      targets: [asPlace(to)],
      costing: "auto",
      verbose: true,
    });
    const theirs = matrix.sources_to_targets.map(([cell]) => ({
      seconds: cell?.time ?? Infinity,
      metres: 1000 * (cell?.distance ?? 0),
    }));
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
  const { VALHALLA: home, GRIPBOARD_TEST_DATA: data } = process.env;
  if (!home || !data)
    throw new Error("Set VALHALLA to a folder with @valhallajs/valhallajs installed, and GRIPBOARD_TEST_DATA.");
  const figures: Figure[] = [];
  for (const [map, name] of Object.entries(MAPS)) {
    const folder = mkdtempSync(join(tmpdir(), "gripboard-bench-"));
    const file = join(data, "osm", name);
    try {
      const actor = await openValhalla(home, folder, file);
      figures.push(await withSite((site) => compareOn(site, actor, map, file)));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  return figures;
}
