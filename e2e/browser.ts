import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, afterEach, expect } from "vitest";

/** Finds a program on the `PATH`. Without it the tests that need it are skipped, and in CI they fail. */
export function findProgram(title, names, preferred = "") {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const path = [preferred, ...onPath].find(existsSync);
  if (!path && process.env.CI) throw new Error(`CI must run the browser tests, and ${title} was not found.`);
  if (!path) console.warn(`${title} was not found, so its tests are skipped.`);
  return path;
}

const CHROMIUM_NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const executablePath = findProgram("Chromium", CHROMIUM_NAMES, process.env.CHROMIUM_PATH);

export const hasBrowser = Boolean(executablePath);

export const WEB_FOLDER = resolve("dist/web");

/** A slowed page shows the races between a key, a timer and an answer that a quick machine hides. */
const SLOWDOWN = Number(process.env.BROWSER_SLOWDOWN) || 1;

const QUIET = ["--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update"];

/** Gives a function that opens a page. A test fails if any of its pages throws or reaches beyond the server. */
export async function startBrowser(baseURL) {
  const browser = await chromium.launch({ executablePath, args: [...QUIET, "--disable-sync"] });
  const faults = [];
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async ({ drawsMap = false, mayReach, ...options } = {}) => {
    const viewport = { width: 1366, height: 768 };
    const context = await browser.newContext({
      baseURL,
      viewport,
      locale: "en-GB",
      reducedMotion: "reduce",
      ...options,
    });
    // Drawing the map without a GPU takes most of a test's time. The desk must work without WebGL too.
    if (!drawsMap)
      await context.addInitScript(() => Object.assign(HTMLCanvasElement.prototype, { getContext: () => null }));
    // Where the map is drawn, a sixteenth of its pixels will do, unless someone is going to look at it.
    else if (!process.env.SCREENSHOTS)
      await context.addInitScript(() => Object.assign(window, { devicePixelRatio: 0.25 }));
    const page = await context.newPage();
    if (SLOWDOWN > 1) {
      const devTools = await context.newCDPSession(page);
      await devTools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    }
    page.setDefaultTimeout(Number(process.env.BROWSER_TIMEOUT_MS) || 60_000);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) =>
        [options.baseURL ?? baseURL, mayReach].includes(new URL(request.url()).origin) || faults.push(request.url()),
    );
    return page;
  };
}

let users = 0;

/** Signs a page in as a new user, and gives that user. */
export async function signedIn(page, admin, role, name = `A ${role}`) {
  const account = { username: `browsing-${++users}`, password: "correct horse" };
  const user = await admin.create("/users", { ...account, name, role });
  await page.request.post("/api/sign-in", { data: account });
  return user;
}

export const region = (page, name) => page.getByRole("region", { name, exact: true });

export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });

export const see = (locator) => locator.first().waitFor();

const WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Loads axe once for each page, and leaves out the details of what passes, which take most of its time. */
export async function violationsOn(page, part = "html") {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(
    async ([part, runOnly]) => {
      const { violations } = await window.axe.run(part, { runOnly, resultTypes: ["violations"] });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message}`));
    },
    [part, WCAG_AA],
  );
}

export const expectAccessible = async (page) => expect(await violationsOn(page)).toEqual([]);
