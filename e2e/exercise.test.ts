import { generateTown } from "@gripboard/exercise";
import { distanceM } from "@gripboard/temporal";
import { afterAll, describe, expect, it } from "vitest";
import { startExercise } from "../apps/api/src/app/exercise/start.ts";
import { readConfig } from "../apps/api/src/platform/config.ts";
import { createDatabase } from "../apps/api/src/testing/database.ts";
import { realMap } from "../apps/api/src/testing/maps.ts";
import { clientFor } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, startBrowser, WEB_FOLDER } from "./browser.ts";

const delft = realMap("delft.osm.pbf");
const [TYPED, ADDRESS] = delft ? ["jaffaln 9", "Jaffalaan 9, Delft"] : ["havenwg 12", "Havenweg 12, Oefendam"];

describe.skipIf(!hasBrowser)(`an exercise on ${delft ? "Delft" : "the fictional town"}`, async () => {
  if (!hasBrowser) return;
  // Time stands still unless the test moves it, so the simulated colleague never gets in first.
  let nowMs = Date.now();
  const database = await createDatabase();
  const exercise = await startExercise({
    location: database.location,
    config: readConfig({ PORT: "0" }),
    map: { name: "test", open: () => new Blob([delft ?? generateTown()]) },
    webFolder: WEB_FOLDER,
    clock: () => nowMs,
    pastCalls: 0,
  });
  afterAll(() => exercise.close().finally(database.remove));
  const admin = clientFor(exercise.url, { authorization: `Bearer ${await exercise.tokenFor()}` });
  const newPage = await startBrowser(exercise.url);

  async function signIn(role, options) {
    const page = await newPage(options);
    await page.goto("/");
    await page.getByRole("button", { name: role }).press("Enter");
    await see(page.getByText("Live", { exact: true }));
    await see(options?.drawsMap ? page.locator("canvas") : page.getByText("WebGL"));
    return page;
  }

  it("takes a call by keyboard alone, sends the fastest team and sees it arrive, while a viewer follows", async () => {
    const viewer = await signIn(/^Viewer/);
    await viewer.evaluate(() => Object.assign(window, { neverReloaded: true }));
    const desk = await signIn(/^Dispatcher/, { drawsMap: true });
    const { keyboard } = desk;

    await keyboard.press("n");
    await see(desk.locator("input:focus"));
    await keyboard.type(`${TYPED}\n`);
    await keyboard.type("chimney\nSparks from the roof");
    for (const text of ["Mr Private", "0600000001"]) await keyboard.press("Tab").then(() => keyboard.type(text));
    await expect.poll(() => desk.getByLabel("Address").first().inputValue()).toBe(ADDRESS);
    await keyboard.press("Control+Enter");

    const details = region(desk, "Details");
    await see(details.getByRole("list", { name: "Fastest teams" }).getByRole("listitem"));
    const [incident] = (await admin.read("/incidents?limit=1")).items;
    expect(incident).toMatchObject({
      address: ADDRESS,
      calls: [{ caller: { name: "Mr Private", phone: "0600000001" } }],
    });
    const candidates = (await admin.read(`/actions/${incident.actions[0].id}/candidates`)).items;
    const [fastest] = candidates;
    expect(fastest.seconds).toBe(Math.min(...candidates.map(({ seconds }) => seconds)));

    const rowAt = (page, section) => region(page, section).getByRole("button", { name: /Chimney fire/ });
    await see(rowAt(viewer, "Queue").filter({ hasText: "waits" }));
    await keyboard.press("1");
    await see(details.getByText(`${fastest.callSign} assigned`));
    await see(rowAt(viewer, "In progress").getByText(fastest.callSign));

    const approach = (await admin.read("/approaches")).items.find(({ teamId }) => teamId === fastest.teamId);
    const hesitationSeconds = (await admin.read(`/teams/${fastest.teamId}`)).leaderId ? 40 : 0;
    nowMs += ((fastest.turnOutSeconds || 10) + hesitationSeconds) * 1000;
    await see(details.getByText(`${fastest.callSign} en route`));
    nowMs += (fastest.seconds + hesitationSeconds) * 1000;
    await see(details.getByRole("button", { name: "On scene" }));
    await see(rowAt(viewer, "In progress").getByRole("img", { name: "On scene" }));
    const { position } = await admin.read(`/teams/${fastest.teamId}`);
    expect(distanceM(position.location.coordinates, approach.geometry.coordinates.at(-1))).toBeLessThan(1);

    await rowAt(viewer, "In progress").click();
    await see(region(viewer, "Log").getByText(`${fastest.callSign} on scene`));
    expect(await viewer.locator("body").innerText()).not.toMatch(/Mr Private|Sparks/);
    expect(await viewer.evaluate(() => window.neverReloaded)).toBe(true);
  });

  it("follows the ammonia leak from the first complaint to the alert, and replay shows it again", async () => {
    // Tall enough for the whole tab: axe takes a row that has scrolled out of view for one that is covered.
    const page = await signIn(/^Coordinator/, { viewport: { width: 1366, height: 2000 } });
    const before = await admin.read("/incidents/101");
    const complaint = before.calls.find(({ type }) => type === "complaint-smell");
    const plume = region(page, "Plume");
    const warnings = region(page, "Warnings to the public");
    const dialog = page.getByRole("dialog");
    await page.goto(`/incidents/101/log?at=${complaint.receivedAt}`);
    await see(page.getByRole("tabpanel").getByText(/smell/i));
    await page.getByRole("tab", { name: "Hazmat" }).click();
    for (const words of ["Place it on the source", "There is no plume"]) await see(page.getByText(words));

    await page.keyboard.press("l");
    await see(plume.getByText("Calculated · 0.5 kg/s, wind 4.5 m/s from 110°"));
    await button(page, "Send a team: A").click();
    await page.getByRole("option", { name: /25-0321/ }).click();
    await button(dialog, "Send the task").click();
    await dialog.waitFor({ state: "detached" });
    nowMs += 15 * 60_000;
    const fit = region(page, "Fit to the readings");
    await expect.poll(() => fit.getByRole("row").count()).toBe(1 + before.measurements.length + 1);
    await expectAccessible(page);

    await button(fit, "Accept the fit").click();
    await see(fit.getByText("The plume uses this fit"));
    const { release, contours } = (await admin.read("/incidents/101")).plumeHistory.at(-1);
    expect(Math.abs(release.windFromDeg - 104)).toBeLessThan(1.5);
    expect(Math.abs(Math.log(release.releaseKgPerS / 1.1))).toBeLessThan(Math.log(1.3));
    await see(plume.getByRole("group", { name: "Nuisance" }).getByText(/\d+ address/));

    const fittedAt = new Date(nowMs).toISOString();
    nowMs += 30_000;
    await button(plume, "Use: Nuisance").click();
    await page.getByRole("menuitem", { name: /Warn the public/ }).click();
    await dialog.getByLabel("What the public calls it").fill("The quays");
    await expectAccessible(page);
    await button(dialog, "Publish").click();
    await page.getByRole("tab", { name: "Public and press" }).click();
    const warning = warnings.getByRole("listitem").filter({ hasText: "The quays" });
    const cap = await (
      await fetch(exercise.url + (await warning.getByRole("link", { name: "CAP" }).getAttribute("href")))
    ).text();
    const [lon, lat] = contours[0].geometry.coordinates[0][60];
    for (const words of [
      "<status>Exercise<",
      "Go indoors now",
      "Ga nu naar binnen",
      `${lat.toFixed(7)},${lon.toFixed(7)}`,
    ])
      expect(cap).toContain(words);

    await page.goto(`/incidents/101/hazmat?at=${fittedAt}`);
    await see(plume.getByText("Fitted to readings"));
    expect(await button(page, /^(Use|Accept|Task|Send|New version)/).count()).toBe(0);
    await page.getByRole("tab", { name: "Public and press" }).click();
    await expect
      .poll(() => warnings.getByRole("listitem").allInnerTexts())
      .toEqual([expect.stringContaining("West of the cold store")]);
    await page.keyboard.press("l");
    await button(warning, "Cancel alert").click();
    await button(dialog, "Cancel alert").click();
    await see(warning.getByText("cancelled"));
  });

  it.each([
    ["light", "en-GB", /^Dispatcher/, "EXERCISE"],
    ["dark", "nl-NL", /^Centralist/, "OEFENING"],
  ])("fits the screen and meets WCAG in %s and %s", async (colorScheme, locale, role, label) => {
    const desk = await signIn(role, { colorScheme, locale, drawsMap: colorScheme === "dark" });
    await see(desk.getByRole("banner").getByText(label));
    await expectAccessible(desk);
    for (const key of ["k", "a", "n"]) {
      await desk.keyboard.press(key);
      await expect.poll(() => desk.getByRole("status", { name: /Loading|laden/ }).count()).toBe(0);
      if (key !== "k") await expectAccessible(desk);
    }
    const size = await desk.evaluate(() => [
      document.documentElement.scrollWidth,
      document.documentElement.scrollHeight,
    ]);
    expect(size).toEqual([1366, 768]);
  });
});
