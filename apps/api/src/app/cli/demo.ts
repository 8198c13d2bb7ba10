import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { basename, join } from "node:path";
import { FICTIONAL_TOWN } from "@gripboard/contract";
import { generateTown } from "@gripboard/exercise";
import type { Config } from "../../platform/config.ts";
import { startExercise } from "../exercise/start.ts";
import { openFile, WEB_FOLDER } from "./paths.ts";
import { print, progressBar, stopSignal } from "./terminal.ts";

async function realMap(path: string) {
  const file = await openFile(path);
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  const name = basename(path).replace(/\..*/, "").slice(0, 50) || "map";
  return { name, open: () => file, key: hash.digest("hex").slice(0, 12) };
}

const TOWN = { name: FICTIONAL_TOWN, open: () => new Blob([generateTown()]), key: "town" };

/** Each map has its own exercise data, so an exercise resumes where it stopped. */
export async function demo(config: Config, { osm }: { osm?: string }): Promise<void> {
  const { key, ...map } = osm ? await realMap(osm) : TOWN;
  const folder = join(config.dataFolder, "exercises", key);
  print(`Preparing an exercise on ${map.name} in ${folder}`);

  const bar = progressBar("Importing the map");
  const options = { location: { folder }, config, webFolder: WEB_FOLDER, map, onProgress: bar.show };
  const exercise = await startExercise(options).finally(bar.finish);
  exercise.startHousekeeping();
  const stopped = stopSignal();
  print(`The exercise is running at ${exercise.url}\nPress Ctrl+C to stop it.`);

  await stopped;
  await exercise.close();
}
