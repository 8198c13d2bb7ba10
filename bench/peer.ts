/* Valhalla is the peer for routing and importing. It is installed apart, in the folder that VALHALLA names. */
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { LonLat } from "@gripboard/contract";

export type Cost = { seconds: number; metres: number };

type Matrix = { sources_to_targets: { time: number | null; distance: number | null }[][] };
type Actor = Record<"matrix", (question: object) => Promise<Matrix>> &
  Record<"route", (question: object) => Promise<unknown>>;

const asPlace = ([lon, lat]: LonLat) => ({ lon, lat });

/** Builds Valhalla's tiles for a map in a folder, unless they are there. */
export function openPeer(folder: string, file: string) {
  const home = process.env.VALHALLA;
  if (!home) throw new Error("Set VALHALLA to a folder with @valhallajs/valhallajs installed.");
  const run = (...args: string[]) =>
    execFileSync("npx", ["valhalla", ...args], { cwd: home, maxBuffer: 2 ** 28, stdio: "pipe" });
  const settings = join(folder, "valhalla.json");
  const timing = join(folder, "build-ms");

  if (!existsSync(timing)) {
    const config = JSON.parse(String(run("build_config")));
    Object.assign(config.mjolnir, { tile_dir: folder, tile_extract: "", traffic_extract: "" });
    config.logging = { type: "" };
    writeFileSync(settings, JSON.stringify(config));
    // Valhalla reads only sorted PBF.
    const sorted = file.endsWith(".pbf") ? file : join(folder, "sorted.osm.pbf");
    if (sorted !== file) execFileSync("osmium", ["sort", file, "-O", "-o", sorted]);
    const startMs = performance.now();
    run("build_tiles", "-c", settings, sorted);
    writeFileSync(timing, String(performance.now() - startMs));
  }
  const { Actor } = createRequire(join(home, "index.js"))("@valhallajs/valhallajs");
  const actor: Actor = new Actor(readFileSync(settings, "utf8"));

  return {
    buildMs: Number(readFileSync(timing, "utf8")),
    route: (from: LonLat, to: LonLat) =>
      actor.route({ locations: [from, to].map(asPlace), costing: "auto", directions_type: "none" }),
    async costs(teams: LonLat[], scene: LonLat): Promise<Cost[]> {
      const question = { sources: teams.map(asPlace), targets: [asPlace(scene)], costing: "auto", verbose: true };
      return (await actor.matrix(question)).sources_to_targets.map(([cell]) => ({
        seconds: cell?.time ?? Infinity,
        metres: 1000 * (cell?.distance ?? 0),
      }));
    },
  };
}

export type Peer = ReturnType<typeof openPeer>;
