import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("the past", async () => {
  if (!hasBrowser) return;
  const { url, admin, coordinator, clock } = await startTestServer({ webFolder: WEB_FOLDER });
  const newPage = await startBrowser(url);

  // A fire from 13:00 to 13:50 on the centre's clock. Its first count is only entered at 13:30.
  const team = await formTeam(coordinator, { callSign: "=Pump;=1", memberCount: 6 });
  const call = await coordinator.create("/calls", { type: "house-fire" });
  const incident = await openIncident(coordinator, {
    title: "Barn fire",
    callIds: [call.id],
    location: point(5.02, 52),
  });
  const path = `/incidents/${incident.id}`;
  const steps = [
    [1, () => coordinator.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id })],
    [1, () => coordinator.do(`/teams/${team.id}/status`, { status: "en-route" })],
    [2, () => coordinator.do(`/teams/${team.id}/positions`, [{ location: point(5.02, 52), observedAt: clock.at() }])],
    [0, () => coordinator.do(`/teams/${team.id}/status`, { status: "on-scene" })],
    [6, () => coordinator.create(`${path}/grip`, { level: 2, reason: "Asbestos" })],
    [20, () => coordinator.create(`${path}/counts`, { values: { injured: 7 }, observedAt: clock.at(-1500) })],
    [20, () => coordinator.do(`/actions/${incident.actions[0].id}/finish`, { result: "extinguished" })],
    [0, () => coordinator.do(`${path}/close`)],
  ];
  for (const [minutes, step] of steps) {
    clock.advance(minutes * 60);
    await step();
  }
  clock.advance(300);

  async function open(address, options) {
    const page = await newPage(options);
    await signedIn(page, admin, "coordinator");
    await page.goto(address);
    return page;
  }

  it("winds the desk back without asking the server at each step, read-only, while an emergency still comes through", async () => {
    const page = await open("/?at=2026-03-01T12:03:00Z");
    const row = region(page, "In progress").getByRole("button", { name: /Barn fire/ });
    await see(row.getByRole("img", { name: "En route" }));
    expect(await button(page, /New call/).count()).toBe(0);
    await expectAccessible(page);

    const requests = [];
    page.on(
      "request",
      (request) => /replay\?from=2026-03-01T12|picture/.test(request.url()) && requests.push(request.url()),
    );
    const slider = page.getByRole("slider");
    for (const minute of ["00:30", "01:30", "05:00"])
      await slider.fill(String(Date.parse(`2026-03-01T12:${minute}Z`) / 1000));
    await see(row.getByRole("img", { name: "On scene" }));
    await page.waitForURL(/at=2026-03-01T12:05:00/);
    expect(requests).toEqual([]);

    const signal = await coordinator.create(`/teams/${team.id}/signals`);
    await button(page.getByRole("alert"), "Acknowledge").click();
    await expect.poll(async () => (await admin.read("/picture")).signals).not.toContainEqual(signal);
    await page.keyboard.press("l");
    await see(button(page, /New call/));
    await page.waitForURL((address) => !address.search);
    expect(await row.count()).toBe(0);
  });

  it("plays an incident, as it was and as it was known", async () => {
    const page = await open(`${path}/log?at=2026-03-01T12:09:00Z`);
    await see(page.getByRole("heading", { name: /GRIP 0/ }));
    await see(page.getByText("Seriously injured: 7"));
    await page.getByText("As known then").click();
    await page.getByText("Seriously injured: 7").waitFor({ state: "detached" });
    await page.waitForURL(/knownAt=/);
    await page.getByLabel("Speed").selectOption("60");
    await button(page, "Play").click();
    await see(page.getByRole("heading", { name: /GRIP 2/ }));
  });

  it("answers a question in a table that exports, with no cell that a spreadsheet would run", async () => {
    const page = await open(`/analysis/interval?place=incident&incident=${incident.id}&from=2026-03-01T12:00:00Z`);
    await see(region(page, "Answer").getByText("1 team · 1 visit"));
    await expectAccessible(page);
    async function download(name) {
      const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
      return text(await file.createReadStream());
    }
    expect(await download("CSV")).toMatch(
      /team,type,entered_at,left_at,seconds\r\n"'=Pump;'=1",pump,2026-03-01T12:02:3\d/,
    );
    expect(JSON.parse(await download("GeoJSON")).features).toMatchObject([
      { geometry: { type: "LineString" }, properties: { team: "=Pump;=1" } },
    ]);

    await page.getByRole("tab", { name: "Events" }).click();
    await see(page.getByRole("link", { name: /Barn fire/ }));
    await page.getByRole("tab", { name: "Response times" }).click();
    await see(page.getByRole("row", { name: "Fire 1 1:00 / 1:00 1:00 / 1:00 2:00 / 2:00 4:00 / 4:00 100%" }));
    await expectAccessible(page);
  });

  it("prints both reports on A4, in either language", async () => {
    const page = await open(`/reports/situation/${incident.id}?knownAt=2026-03-01T12:20:00Z`);
    await see(region(page, "Casualties").getByRole("row", { name: "Seriously injured unknown" }));
    await see(region(page, "Teams").getByRole("row", { name: /On scene 13:04/ }));

    const dutch = await open(`/reports/after-action/${incident.id}`, { locale: "nl-NL" });
    await see(
      region(dutch, "Eenheden en hun tijden").getByRole("row", { name: /13:01:00 13:02:00 13:04:00 13:50:00 1,0 km/ }),
    );
    await see(region(dutch, "Uren per afdeling").getByText("4 u 54"));
    await see(region(dutch, "Tijdlijn").getByText("GRIP 2: Asbestos"));
    await expectAccessible(dutch);
    expect((await dutch.pdf({ preferCSSPageSize: true })).toString("latin1")).toMatch(
      /MediaBox \[0 0 59[45]\.\d+ 84[12]\.\d+\]/,
    );
  });
});
