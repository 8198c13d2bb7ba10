import { setTimeout } from "node:timers/promises";
import { chromium, type Page } from "playwright-core";
import { type Figure, round } from "./measure.ts";
import { startDay } from "./national-day.ts";
import { ADMIN, type Site } from "./site.ts";

const WATCH_MS = 30_000;

/** Chromium tells which script each long frame spent its time in. Without a GPU, MapLibre's own drawing takes most. */
const WATCH_SCRIPTS = `window.scripts = [];
  new PerformanceObserver((list) => {
    for (const frame of list.getEntries()) for (const { sourceURL, duration } of frame.scripts) scripts.push({ sourceURL, duration });
  }).observe({ type: "long-animation-frame" })`;

/** Everything up to a drawn map, but for the site's own data: the picture, the lists and the tiles. */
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
  const stopReporting = await startDay(site);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM_PATH ?? "/usr/bin/chromium",
    args: ["--disable-background-networking", "--disable-component-update"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.request.post(`${site.url}/api/sign-in`, { data: ADMIN });
    const kilobytes = await kilobytesToLoad(page, site.url);

    await page.goto(`${site.url}/?whole#10/52.1/5.165`);
    await setTimeout(10_000);
    await page.evaluate(WATCH_SCRIPTS);
    for (let id = 1; id <= WATCH_MS / 1000; id++)
      await Promise.all([site.call("editIncident", { params: { id }, body: { title: "Larger" } }), setTimeout(1000)]);
    const scripts: { sourceURL: string; duration: number }[] = await page.evaluate("scripts");
    const longest = (isOurs: boolean) =>
      Math.max(
        0,
        ...scripts.flatMap(({ sourceURL, duration }) => (sourceURL.includes("maplibre") === isOurs ? [] : duration)),
      );
    return [
      { work: "The desk's first load", measured: `${round(kilobytes)} kB`, target: "700 kB", holds: kilobytes < 700 },
      {
        work: "The desk with 2,000 moving teams",
        measured: `our longest task ${round(longest(true))} ms; MapLibre's ${round(longest(false))} ms`,
        target: "50 ms",
        holds: longest(true) <= 50,
      },
    ];
  } finally {
    await Promise.all([browser.close(), stopReporting()]);
  }
}
