import { describe, expect, it } from "vitest";
import { formTeam, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("a pre-incident plan", async () => {
  if (!hasBrowser) return;
  const { admin, coordinator, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const ways = [
    [{ highway: "residential", name: "Long Street" }, [0, 0], [20, 0]],
    [
      { building: "yes", "addr:street": "Long Street", "addr:housenumber": "7" },
      [7, 0.2],
      [7.6, 0.2],
      [7.6, 0.6],
      [7, 0.6],
      [7, 0.2],
    ],
  ];
  await admin.upload("/imports/map", osmXml({ ways, nodes: [[{ emergency: "fire_hydrant" }, [8, 0]]] }));
  await admin.patch(`/places/${(await admin.read("/places")).items[0].id}`, { capacityLPerMin: 1500 });
  const newPage = await startBrowser(url);

  async function open(role, address, options) {
    const page = await newPage(options);
    const user = await signedIn(page, admin, role);
    if (role === "field")
      await formTeam(coordinator, { type: "pump", memberIds: [user.id], location: point(...at(1, 0)) });
    await page.goto(address);
    return page;
  }

  async function draw(page) {
    const dialog = page.getByRole("dialog");
    await button(page, "New plan").click();
    await page.getByLabel("Formal name").fill("Paint works");
    await page.getByLabel("Address").first().fill("long street 7");
    await page.getByRole("option", { name: /Long Street 7/ }).click();
    await button(page, "Begin the plan").click();
    await button(page, "Use its outline").click();
    await button(page, "Terrain at 100 m").click();
    await button(page, "Add a floor").click();
    await dialog.getByLabel("Number").fill("-1");
    await button(dialog, "Add").click();
    await see(region(page, "Outlines").getByText("Basement -1"));
    await see(page.getByRole("button", { name: "Basement -1", pressed: true }));

    const clickMap = (x) => page.locator("canvas").click({ position: { x, y: 350 } });
    await button(page.getByRole("toolbar"), "Gas shut-off").click();
    for (const x of [250, 450]) await clickMap(x);
    await expect.poll(() => region(page, "Access and shut-offs").getByRole("listitem").count()).toBe(2);
    await button(page.getByRole("toolbar"), "Hazardous substance").click();
    await clickMap(350);
    await dialog.getByRole("combobox", { name: "Substance" }).fill("1017");
    await page.getByRole("option", { name: /Chlorine/ }).click();
    await dialog.getByLabel("Quantity").fill("360");
    await button(dialog, "Add a circle").click();
    await dialog.getByLabel("Radius").fill("50");
    await button(dialog, "Save").click();
    await see(region(page, "Hazards").getByText("UN 1017 · GEVI 265 · ERIC 2-31 · Basement -1"));

    await button(page, "Edit: Private information").click();
    await dialog.getByLabel("Value").fill("7351");
    await button(dialog, "Save").click();
    await dialog.waitFor({ state: "detached" });
    await expectAccessible(page);
  }

  it("is drawn, put in use, and then warns the desk and the crew of a call at its address", async () => {
    const planner = await open("coordinator", "/plans", { drawsMap: true });
    await draw(planner);

    const desk = await open("dispatcher", "/?call=new");
    await see(desk.locator("input:focus"));
    await Promise.all([desk.waitForResponse(/plans\?near/), desk.keyboard.type("long street 7\n")]);
    const warning = region(desk, "Plans at this place");
    expect(await warning.count()).toBe(0);
    await button(planner, "Put in use").click();
    await see(warning.getByText("Chlorine, 360 kg"));
    await planner.close();

    const phone = await open("field", "/field", { viewport: { width: 390, height: 844 } });
    await desk.keyboard.type("chimney\n");
    await desk.keyboard.press("Control+Enter");
    await see(desk.getByRole("list", { name: "Fastest teams" }).getByRole("listitem"));
    await see(warning.getByText("Chlorine, 360 kg"));
    await expectAccessible(desk);
    await desk.keyboard.press("1");

    await see(region(phone, "Hazards").getByText("Paint works: Chlorine, 360 kg"));
    await button(phone, "Plan: Paint works").click();
    await button(region(phone, "Private information"), "Show").click();
    await see(phone.getByText("7351"));
    await expectAccessible(phone);
    expect(
      await phone.evaluate(() =>
        navigator.serviceWorker.ready.then(() => JSON.stringify([localStorage, sessionStorage])),
      ),
    ).not.toContain('"7351"');

    await phone.context().setOffline(true);
    await phone.reload();
    await button(phone, "Plan: Paint works").click();
    await button(phone, "Basement -1").click();
    for (const words of ["Gas shut-off", "Hydrant · 1,500 l/min"])
      await see(phone.getByRole("dialog").getByText(words));
  });

  it("starts a plume from a stored substance in one step, and prints as a card", async () => {
    const location = point(...at(15, 0));
    const plan = await coordinator.create("/plans", {
      name: "Ice rink",
      location,
      status: "in-use",
      privateInfo: "8462",
    });
    await coordinator.create(`/plans/${plan.id}/items`, {
      kind: "substance",
      label: "Ammonia",
      unNumber: "1005",
      quantity: 1800,
      unit: "kg",
      geometry: location,
    });
    const { id } = await coordinator.create("/incidents", { title: "Smell", location });
    await coordinator.create(`/incidents/${id}/weather`, { windFromDeg: 90, windMPerS: 4, cloudOktas: 8 });

    const page = await open("coordinator", `/incidents/${id}/hazmat`);
    await button(page, "Start a plume: Ammonia, 1,800 kg").filter({ hasNotText: "…" }).click();
    await see(page.getByText("0.5 kg/s, wind 4 m/s from 90°, class D"));

    await page.goto(`/plans/${plan.id}/card`);
    await see(page.getByRole("article").getByText("Ammonia, 1,800 kg"));
    await expectAccessible(page);
    expect(await page.getByRole("article").innerText()).not.toContain("8462");
    expect((await page.pdf({ preferCSSPageSize: true })).toString("latin1")).toContain("/Count 1");
  });
});
