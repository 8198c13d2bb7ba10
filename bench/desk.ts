import { setTimeout } from "node:timers/promises";
import { chromium, type Page } from "playwright-core";
import { addStorm, startBusyTown } from "./busy-town.ts";
import { type Figure, round } from "./measure.ts";
import { ADMIN, type Site } from "./site.ts";

const WATCH_MS = 30_000;

/** With the busy town's own incidents, that makes 500 open jobs. */
const STORM_JOBS = 300;

/** The Long Tasks API counts a task as long from this duration. */
const LONG_TASK_MS = 50;

/** A Chromium trace event. `dur` is wall-clock time and `tdur` is processor time, both in microseconds. */
type TraceEvent = {
  name: string;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  args?: { data?: { url?: string } };
};

/** The browser tasks in which Gripboard's own scripts ran. MapLibre's own tasks are left out. */
function ourTasks(events: TraceEvent[]): TraceEvent[] {
  const calls = events.filter(
    ({ name, args }) => name === "FunctionCall" && /\/assets\/(?!maplibre)/.test(args?.data?.url ?? ""),
  );
  const tasks = events.filter(
    ({ name, tid, ts, dur = 0 }) =>
      name === "RunTask" && calls.some((call) => call.tid === tid && call.ts >= ts && call.ts < ts + dur),
  );
  if (tasks.length === 0) throw new Error("The trace shows no task of ours.");
  return tasks;
}

/**
 * The size of everything that is loaded until the map is drawn, except API answers such as the picture and the tiles.
 */
async function kilobytesToLoad(page: Page, url: string): Promise<number> {
  const paths = new Set<string>();
  page.context().on("request", (request) => paths.add(new URL(request.url()).pathname));
  await page.goto(url, { waitUntil: "domcontentloaded" });
  await page.waitForRequest(/\/api\/tiles\//);
  await setTimeout(2000);
  let bytes = 0;
  for (const path of [...paths].filter((each) => !each.startsWith("/api/"))) {
    const { headers } = await fetch(url + path, { headers: { "accept-encoding": "br, gzip" } });
    bytes += Number(headers.get("content-length") ?? Number.NaN);
  }
  return bytes / 1000;
}

export async function desk(site: Site): Promise<Figure[]> {
  const stopReporting = await startBusyTown(site);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium",
    args: ["--disable-background-networking", "--disable-component-update"],
  });
  try {
    const surgeId = await addStorm(site, STORM_JOBS);
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.request.post(`${site.url}/api/sign-in`, { data: ADMIN });
    const kilobytes = await kilobytesToLoad(page, site.url);

    await page.goto(`${site.url}/?surge=${surgeId}#10/52.1/5.165`);
    await setTimeout(10_000);
    await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
    for (let id = 1; id <= WATCH_MS / 1000; id++)
      await Promise.all([site.call("editIncident", { params: { id }, body: { title: "Larger" } }), setTimeout(1000)]);
    const tasks = ourTasks(JSON.parse(String(await browser.stopTracing())).traceEvents);
    const longest = (time: "dur" | "tdur", how: string): Figure => {
      const ms = tasks.map((task) => (task[time] ?? 0) / 1000);
      return {
        work: `The desk with 500 open jobs and 2,000 moving teams, ${how}`,
        measured: `our longest task ${round(Math.max(...ms))} ms; ${ms.filter((each) => each > LONG_TASK_MS).length} of ${round(ms.length)} over ${LONG_TASK_MS} ms`,
        target: `${LONG_TASK_MS} ms`,
        holds: Math.max(...ms) <= LONG_TASK_MS,
      };
    };
    return [
      { work: "The desk's first load", measured: `${round(kilobytes)} kB`, target: "700 kB", holds: kilobytes < 700 },
      longest("dur", "by the clock"),
      longest("tdur", "in processor time"),
    ];
  } finally {
    await Promise.all([browser.close(), stopReporting()]);
  }
}
