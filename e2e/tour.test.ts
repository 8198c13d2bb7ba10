import { generateTown } from "@gripboard/exercise";
import { describe, expect, it } from "vitest";
import { hasBrowser, startBrowser, violationsOn, WEB_FOLDER } from "./browser.ts";
import { startWorld } from "./world.ts";

const DATA = /\/api\/(?!tiles)/;

const MARKUP = `<img src=/ran onerror="document.title='ran'"><b id="ran">$t(x) {{y}}`;

/** The fields of answers that hold what somebody has typed. */
const TYPED =
  /^(name|title|label(En|Nl)?|text|description|hazards|extra|address|district|callSign|author|actor|note|reason|source|particulars|headline|instruction|areaName|advice|whereabouts|diagnosis|phone|credit)$/;

const withMarkup = (json) =>
  JSON.stringify(JSON.parse(json), (key, value) =>
    TYPED.test(key) && typeof value === "string" ? value + MARKUP : value,
  );

describe.skipIf(!hasBrowser)("every screen", async () => {
  if (!hasBrowser) return;
  const { admin, major, url } = await startWorld({ title: "town", map: generateTown(), webFolder: WEB_FOLDER });
  const newPage = await startBrowser(url);
  const { calls } = await admin.read("/picture");
  const [plan] = (await admin.read("/plans?current=true")).items;

  const under = (start, names) => names.split(" ").map((name) => `${start}/${name}`);
  const forAll = [
    "/",
    `/?incident=${major.id}`,
    `/?call=${calls.at(-1).id}`,
    "/?team=1",
    `/?point=${major.location.coordinates}`,
    "/incidents",
    "/?surge=1",
    "/shift",
    "/reports/surge/1",
    ...under(`/incidents/${major.id}`, "overview picture processes casualties resources hazmat map log"),
    ...under(`/incidents/${major.id}`, "meetings tasks partners public persons hospitals sections requests"),
    "/tasks",
    "/wall",
    `/wall/${major.id}`,
    ...under("/reports", `situation/${major.id} after-action/${major.id}`),
    ...under("/analysis", "timeslice interval events trajectory nearest response-times"),
    "/plans",
    ...under("/plans", `places ${plan.id} ${plan.id}/card`),
    "/tokens",
    "/account",
  ];
  const forDesk = ["/?call=new", "/teams"];
  const forAdmin = [
    ...under("/admin", "maps layers regions divisions users departments vehicles teams trackers tokens lists"),
    ...under("/admin", "on-call phones feeds paging webhooks signing-in access person"),
    ...under("/admin", "response-plans substances timers norms drive-times imports jobs audit retention"),
    "/reference",
  ];
  const SCREENS = {
    viewer: forAll,
    dispatcher: [...forAll, ...forDesk],
    coordinator: [...forAll, ...forDesk],
    admin: [...forDesk, ...forAdmin],
    field: ["/field"],
    partner: [`/incidents/${major.id}`, "/account"],
  };

  /** Goes from screen to screen as a user does, without a reload, and looks at each once it has what it asked for. */
  async function tour(page, role, paths, look) {
    const waiting = new Set();
    page.on("request", (request) => DATA.test(request.url()) && waiting.add(request));
    for (const event of ["requestfinished", "requestfailed"]) page.on(event, (request) => waiting.delete(request));
    await page.request.post("/api/exercise/sign-in", { data: { role } });
    await page.goto(paths[0]);
    for (const path of paths) {
      await page.evaluate((to) => history.pushState(null, "", to), path);
      for (let quiet = 0; quiet < 2; quiet++) {
        await page.waitForTimeout(150);
        await expect
          .poll(async () => waiting.size + (await page.locator(".mantine-Loader-root:visible").count()))
          .toBe(0);
      }
      await look(path);
    }
  }

  /** Opens each menu that hasn't been seen yet. The exercise goes on, and may take one away meanwhile. */
  async function violationsInMenus(page, seen) {
    const violations = [];
    for (const target of await page.locator("[aria-haspopup=menu]:visible").elementHandles()) {
      const name = ((await target.getAttribute("aria-label")) ?? (await target.textContent())).replace(/\d/g, "");
      if (seen.has(name)) continue;
      seen.add(name);
      const isOpen = await target.evaluate((each) => {
        each.scrollIntoView({ block: "nearest" });
        each.click();
        return each.isConnected && !each.disabled;
      });
      if (!isOpen) continue;
      await page.getByRole("menu").waitFor();
      violations.push(...(await violationsOn(page, "[role=menu]")));
      await target.evaluate((each) => each.click());
      await page.getByRole("menu").waitFor({ state: "hidden" });
    }
    return violations;
  }

  const STYLES = [
    ["en-GB", "light"],
    ["nl-NL", "dark"],
    ["nl-NL", "light"],
    ["en-GB", "dark"],
  ];
  // With SCREENSHOTS each role gets all four. Otherwise the roles share them, and administration gets two.
  const visits = Object.keys(SCREENS).flatMap((role, index) =>
    STYLES.filter(
      (_, style) => process.env.SCREENSHOTS || style === index % 4 || (index > 2 && style === 5 - index),
    ).map((style) => [role, ...style]),
  );

  it.each(visits)(
    "for the role %s in %s, %s, passes axe and leaves the console clean",
    { timeout: 600_000 },
    async (role, locale, colorScheme) => {
      const drawsMap = Boolean(process.env.SCREENSHOTS) || ["viewer", "field", "partner"].includes(role);
      const viewport = role === "field" ? { viewport: { width: 390, height: 844 } } : {};
      const page = await newPage({ locale, colorScheme, drawsMap, serviceWorkers: "block", ...viewport });
      const faults = [];
      page.on(
        "console",
        (message) => message.type() === "error" && faults.push(`${message.text()} ${message.location().url}`),
      );
      const seenMenus = new Set();
      await tour(page, role, SCREENS[role], async (path) => {
        faults.push(...(await violationsOn(page)), ...(await violationsInMenus(page, seenMenus)));
        if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
          faults.push("It is wider than the window");
        if (await page.getByRole("button", { name: /^(Reload|Opnieuw laden)$/ }).count()) faults.push("It failed");
        const name = [role, locale, colorScheme, path.replace(/[^a-z]+/g, "-")].join("_");
        if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
        expect.soft(faults.splice(0), path).toEqual([]);
      });
    },
  );

  it.each([
    ["admin", [...forAll, ...forDesk, ...forAdmin.slice(0, -1)]],
    ["field", ["/field"]],
  ])("for the role %s shows markup in any text as text", { timeout: 600_000 }, async (role, paths) => {
    const page = await newPage({ drawsMap: true, serviceWorkers: "block" });
    await page.route(DATA, async (route) => {
      const response = await route.fetch();
      const isImage = response.headers()["content-type"]?.startsWith("image/");
      await route.fulfill({ response, body: isImage ? undefined : withMarkup(await response.text()) });
    });
    await tour(page, role, paths, async (path) => {
      expect
        .soft([await page.locator("#ran, img[src='/ran']").count(), await page.title()], path)
        .toEqual([0, expect.not.stringMatching(/^ran$/)]);
      expect.soft(await page.locator("body").textContent(), path).toContain(MARKUP);
    });
    await page.unrouteAll({ behavior: "ignoreErrors" });
  });
});
