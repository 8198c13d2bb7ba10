import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startReceiver } from "../apps/api/src/testing/receiver.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("administration", async () => {
  if (!hasBrowser) return;
  const { url, admin } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const newPage = await startBrowser(url);
  await admin.upload(
    "/imports/map",
    osmXml({ ways: [[{ highway: "residential" }, [0, 0], [10, 0], [20, 0], [30, 0]]] }),
  );

  async function open(role, path, options) {
    const page = await newPage(options);
    const user = await signedIn(page, admin, role, `The ${role} at ${path}`);
    await page.goto(path);
    return Object.assign(page, { user });
  }
  const gone = (locator) => locator.waitFor({ state: "hidden" });

  it("renames and retires a value, which an open desk follows and an old record keeps", async () => {
    await admin.create("/lookups/call-types", {
      code: "haystack",
      labelEn: "Haystack",
      labelNl: "Hooiberg",
      family: "fire",
    });
    const { id } = await openIncident(admin, { title: undefined, type: "haystack", location: point(6, 53) });
    const desk = await open("dispatcher", `/?incident=${id}`);
    const page = await open("admin", "/admin/lists?list=call-types");
    await see(desk.getByRole("heading", { name: "Haystack" }));

    await button(page, "Edit: Haystack").click();
    await page.getByLabel("English").fill("Hay on fire");
    await expectAccessible(page);
    await button(page, "Save").click();
    await see(desk.getByRole("heading", { name: "Hay on fire" }));

    await button(page, "Delete: Hay on fire").click();
    await button(page.getByRole("dialog"), "Delete").click();
    await see(page.getByText("This value is in use"));
    await button(desk, /New call/).click();
    await desk.getByLabel("Call type").first().fill("Hay");
    await see(desk.getByRole("option", { name: "Hay on fire" }));
    await button(page, "Retire: Hay on fire").click();
    await gone(desk.getByRole("option", { name: "Hay on fire" }));
    await see(region(desk, "Queue").getByText("Hay on fire"));

    await page.getByRole("tab", { name: "Audit trail" }).click();
    await see(page.getByRole("row", { name: /Call types: Hay on fire.* edited by .*in use: no/ }));
    await expectAccessible(page);
  });

  it("switches region, offers the faster team from across the border, and forgets it at sign-out", async () => {
    const spot = (x) => point(...at(x, 0));
    for (const [name, x] of [
      ["West", 0],
      ["East", 30],
    ])
      await admin.create("/regions", { name, label: name, inMenu: true, shape: { location: spot(x), radiusM: 1500 } });
    await admin.patch("/settings", { regionsMenu: true, regionsMenuName: "Areas" });
    await openIncident(admin, { title: "Western barn", location: spot(12) });
    const eastern = await openIncident(admin, { title: "Eastern barn", location: spot(28) });
    await formTeam(admin, { callSign: "W-1", location: spot(0) });
    await formTeam(admin, { callSign: "E-1", location: spot(17) });

    const page = await open("dispatcher", "/");
    const queue = region(page, "Queue");
    const strip = region(page, "Teams");
    await see(queue.getByText("Eastern barn"));
    await button(page, "Areas").click();
    await page.getByRole("menuitem", { name: "West" }).click();
    await gone(queue.getByText("Eastern barn"));
    expect(await strip.getByRole("button").allInnerTexts()).toEqual([expect.stringContaining("W-1")]);

    await queue.getByText("Western barn").click();
    const offers = page.getByRole("listitem").filter({ has: button(page, /^Assign/) });
    await see(offers);
    expect(await offers.allInnerTexts()).toEqual([
      expect.stringMatching(/E-1.*outside the region/s),
      expect.not.stringContaining("outside"),
    ]);
    await expectAccessible(page);

    await page.reload();
    // The header's buttons move until the desk has connected.
    await see(page.getByText("Live", { exact: true }));
    await see(offers.getByText("outside the region"));
    await button(page, "Areas: West").click();
    await page.getByRole("menuitemcheckbox", { name: "Show everything" }).click();
    await see(queue.getByText("Eastern barn"));
    await button(page, "Areas: West").click();
    await page.getByRole("menuitemcheckbox", { name: "Show everything" }).click();
    await gone(queue.getByText("Eastern barn"));
    await admin.patch(`/incidents/${eastern.id}`, { location: spot(2) });
    await see(queue.getByText("Eastern barn"));

    await button(page, page.user.name).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await page.getByLabel("User name").fill(page.user.username);
    await page.getByLabel("Password").first().fill("correct horse");
    await button(page, "Sign in").click();
    await see(button(page, "Areas"));
  });

  it("imports with a corrected mapping", async () => {
    const page = await open("admin", "/admin/imports?kind=places&type=school");
    const buffer = Buffer.from(
      "Scholen\r\nInstelling;Naam;Noord;Oost\r\nDe Regenboog;J. Directeur;52,01;5,02\r\nHet Kompas;K. Directeur;ver;weg\r\n",
    );
    await page.locator("input[type=file]").setInputFiles({ name: "schools.csv", mimeType: "text/csv", buffer });
    await see(page.getByText("has no column for the position or address"));
    await page.getByLabel("Read as: Noord").selectOption("Latitude or RD y");
    await page.getByLabel("Read as: Oost").selectOption("Longitude or RD x");
    await page.getByLabel("Read as: Instelling").selectOption("Name");
    await see(page.getByText('Row 4: Skipped the row without a usable position: "Het Kompas".'));
    await see(page.getByText("New: 1 · Changed: 0 · Unchanged: 0 · Left out: 1"));
    expect(await page.getByLabel("Read as: Naam").inputValue()).toBe("");
    expect((await admin.read("/places?type=school")).items).toEqual([]);
    await expectAccessible(page);

    await page.getByLabel("The positions on the map are right").check();
    await button(page, "Import").click();
    await see(page.getByText("Imported. New or changed: 1."));
    expect((await admin.read("/places?type=school")).items).toMatchObject([
      { name: "De Regenboog", location: point(5.02, 52.01) },
    ]);
  });

  it("closes the screens of a user who is disabled", async () => {
    const desk = await open("coordinator", "/");
    const page = await open("admin", "/admin/users");
    await see(region(desk, "Queue"));
    await button(page, `Edit: ${desk.user.name}`).click();
    await page.getByLabel("Disabled").check();
    await button(page, "Save").click();
    await see(button(desk, "Sign in"));
    expect(await region(desk, "Queue").count()).toBe(0);
  });

  it("shows a WMS layer, and its credit as text", async () => {
    const asked = [];
    const wms = createServer((request, response) => {
      asked.push(Object.fromEntries(new URL(request.url, url).searchParams));
      response.writeHead(200, { "access-control-allow-origin": "*" }).end(readFileSync("apps/web/public/icon-192.png"));
    });
    await once(wms.listen(0, "127.0.0.1"), "listening");
    const origin = `http://127.0.0.1:${wms.address().port}`;
    await admin.create("/map-layers", {
      name: "Dikes",
      url: `${origin}/wms?map=nl&request=GetCapabilities`,
      wmsLayers: "dikes",
      credit: "<b>Board</b>",
    });
    const page = await open("viewer", "/", { drawsMap: true, mayReach: origin });
    await button(page, "Layers").click();
    await page.getByLabel("Dikes").check();
    await see(page.getByText("<b>Board</b>"));
    await vi.waitUntil(() => asked.length > 0, { timeout: 30_000 });
    expect(asked[0]).toMatchObject({
      map: "nl",
      request: "GetMap",
      layers: "dikes",
      srs: "EPSG:3857",
      bbox: expect.stringMatching(/^111\d{4}\.\d+,/),
    });
    wms.close().closeAllConnections();
  });

  it.each([
    ["answers", [200, { "access-control-allow-origin": "*" }, readFileSync("apps/web/public/icon-192.png")]],
    ["fails", 500],
    ["hangs", "hang"],
  ])("keeps its own map under an extra layer that %s, and tells that only the site's name", async (name, answer) => {
    const tiles = await startReceiver();
    onTestFinished(tiles.close);
    tiles.answer = () => answer;
    await admin.create("/map-layers", { name: `It ${name}`, url: `${tiles.url}/{z}/{x}/{y}.png` });
    const page = await open("viewer", "/?private=1", { drawsMap: true, mayReach: tiles.url });
    await button(page, "Layers").click();
    await page.getByLabel(`It ${name}`).check();
    await vi.waitUntil(() => tiles.requests.length > 0, { timeout: 30_000 });
    expect(tiles.requests[0].headers.referer).toBe(`${url}/`);

    const ownTile = page.waitForResponse(
      (response) => response.url().startsWith(url) && response.url().includes("/tiles/12/"),
    );
    await page.goto("/?again=1#12/0/10.002");
    expect((await ownTile).ok()).toBe(true);
    await page.close();
  });

  it("asks before it imports positions far from the map, and takes their system and a template", async () => {
    const page = await open("admin", "/admin/imports?kind=places&type=school");
    const download = page.waitForEvent("download");
    await button(page, "Template").click();
    expect((await download).suggestedFilename()).toBe("places.csv");

    const buffer = Buffer.from("name,x,y\nFar School,358900,172800");
    await page.locator("input[type=file]").setInputFiles({ name: "schools.csv", mimeType: "text/csv", buffer });
    await see(page.getByText("They may not be RD"));
    await page.getByLabel("EPSG code").fill("EPSG:27700");
    await page.keyboard.press("Enter");
    await page.getByText("They may not be RD").waitFor({ state: "detached" });
    await see(page.getByText("1 row lies more than 100 km from every map"));
    const start = page.getByRole("button", { name: "Import", exact: true });
    expect(await start.isDisabled()).toBe(true);
    await expectAccessible(page);
    await page.getByLabel("The positions on the map are right").check();
    await start.click();
    await see(page.getByText("Imported. New or changed: 1."));
  });
});
