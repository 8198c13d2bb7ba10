/* Runs the benchmarks that are named, or else all, and prints the table of docs/performance.md. */

import { cpus } from "node:os";
import { addresses } from "./addresses.ts";
import { buildings } from "./buildings.ts";
import { country } from "./country/country.ts";
import { demo } from "./demo.ts";
import { desk } from "./desk.ts";
import { disaster } from "./disaster.ts";
import { elsewhere } from "./elsewhere.ts";
import { fixes } from "./fixes.ts";
import { history } from "./history.ts";
import { largeMap } from "./large-map.ts";
import type { Figure } from "./measure.ts";
import { nationalDay } from "./national-day/national-day.ts";
import { paging } from "./paging.ts";
import { phones } from "./phones.ts";
import { picture } from "./picture.ts";
import { delft } from "./ranking.ts";
import { withSite } from "./site.ts";
import { valhalla } from "./valhalla.ts";
import { waiting } from "./waiting.ts";

const BENCHMARKS: Record<string, () => Promise<Figure[]> | AsyncIterable<Figure>> = {
  fixes: () => withSite(fixes),
  delft: () => withSite(delft),
  "large-map": () => withSite(largeMap),
  history: () => withSite(history),
  picture: () => withSite(picture),
  "national-day": nationalDay,
  desk: () => withSite(desk),
  waiting: () => withSite(waiting),
  elsewhere: () => withSite(elsewhere),
  phones: () => withSite(phones),
  disaster: () => withSite(disaster),
  paging: () => withSite(paging),
  country,
  buildings,
  addresses,
  valhalla,
  demo,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
console.log("| Work | Measured | Target | Met |\n| --- | --- | --- | --- |");
for (const name of names) {
  const benchmark = BENCHMARKS[name];
  if (!benchmark) throw new Error(`There is no benchmark ${name}. Choose from ${Object.keys(BENCHMARKS).join(", ")}.`);
  for await (const { work, measured, target, holds } of await benchmark())
    console.log(`| ${work} | ${measured} | ${target} | ${holds ? "yes" : "**no**"} |`);
}
