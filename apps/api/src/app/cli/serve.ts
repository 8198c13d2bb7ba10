import { collectDefaultMetrics } from "prom-client";
import manifest from "../../../../../package.json" with { type: "json" };
import type { Config } from "../../platform/config.ts";
import { startInstance } from "../instance.ts";
import { writeServerFile } from "./connect.ts";
import { realDataLocation, WEB_FOLDER } from "./paths.ts";
import { print, stopSignal } from "./terminal.ts";

export async function serve(config: Config): Promise<void> {
  const location = realDataLocation(config);
  if ("folder" in location) print(`Opening the embedded database in ${location.folder}`);
  const instance = await startInstance({ location, config, webFolder: WEB_FOLDER });
  const stopped = stopSignal();
  const removeServerFile = await writeServerFile(config, instance);
  const { log, metrics } = instance.services;
  collectDefaultMetrics({ register: metrics.registry });
  instance.startHousekeeping();
  log.info({ url: instance.url, version: manifest.version }, "Started");

  const link = await instance.setUpLink();
  print(`Gripboard is running at ${config.publicUrl ?? instance.url}`);
  if (link) print(`Choose a password for the user “admin” at this one-time link:\n${link}`);

  await stopped;
  await removeServerFile();
  await instance.close();
  log.info("Stopped");
}
