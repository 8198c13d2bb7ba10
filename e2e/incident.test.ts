import { describe, expect, it } from "vitest";
import { openIncident, point, square } from "../apps/api/src/testing/factories.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("incident command", async () => {
  if (!hasBrowser) return;
  const { url, admin, coordinator } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const newPage = await startBrowser(url);
  await admin.create("/departments", { code: "B", name: "Brigade", service: "fire" });

  async function join(path, name, options) {
    const page = await newPage(options);
    await signedIn(page, admin, options?.role ?? "coordinator", name);
    await page.goto(path);
    return page;
  }
  const begin = async () => `/incidents/${(await openIncident(coordinator, { title: "Tank fire" })).id}`;
  const tab = (page, name) => page.getByRole("tab", { name }).click();
  const dialog = (page) => page.getByRole("dialog");
  async function submit(page, name = "Save") {
    await button(dialog(page), name).click();
    await dialog(page).waitFor({ state: "detached" });
  }

  async function pickTool(page, menu, name) {
    await button(page, menu).first().click();
    await page.getByRole("menuitem", { name, exact: true }).click();
    await see(page.getByRole("status").getByText(name));
  }
  async function clickMap(page, ...spots) {
    for (const [x, y] of spots) await page.locator("canvas").click({ position: { x, y } });
  }

  it("lets two coordinators scale up, start processes, draw and report casualties, each seeing the other's work", async () => {
    const path = await begin();
    const ada = await join(path, "Ada", { drawsMap: true });
    const bob = await join(path, "Bob", { drawsMap: true });

    await button(ada, "Scale up or down").click();
    await dialog(ada)
      .getByRole("radio", { name: /GRIP 2/ })
      .check();
    await dialog(ada).getByLabel("Reason").fill("Smoke over homes");
    await submit(ada, "Set GRIP 2");
    await see(region(bob, "GRIP level").getByText("Smoke over homes"));
    await button(bob, /Has convened: CoPI/).click();
    await submit(bob);
    await see(region(ada, "Command teams").getByText(/^Convened/));

    for (const page of [ada, bob]) await tab(page, "Processes");
    await button(ada, "Start: Fighting fire and releases").click();
    await button(bob, "Start: Medical aid").click();
    await see(button(bob, /Fighting fire and releases since .* Brigade/));
    await see(button(ada, /Medical aid since/));

    for (const page of [ada, bob]) await tab(page, "Map");
    await pickTool(bob, "Draw", "Gas leak");
    await clickMap(bob, [500, 400]);
    await see(
      region(ada, "Drawings")
        .getByRole("listitem")
        .filter({ hasText: /Gas leak.*Bob/ }),
    );
    await pickTool(ada, "Areas", "Affected area");
    await clickMap(ada, [200, 300], [400, 500], [400, 300], [200, 500], [200, 300]);
    await see(ada.getByText("The outline crossed itself"));
    await see(region(bob, "Affected area").getByText(/ha · 0 addresses/));
    await button(region(bob, "Gas leak"), "Remove").click();
    await button(ada, "Restore: Gas leak").click();
    await see(button(region(bob, "Drawings"), "Gas leak"));

    for (const page of [ada, bob]) await tab(page, "Casualties");
    await button(ada, "Enter figures").click();
    await dialog(ada).getByLabel("Seriously injured").fill("40");
    await submit(ada);
    await button(bob, /^Correct: Seriously injured/).click();
    await dialog(bob).getByLabel("The right figure").fill("4");
    await submit(bob);
    await see(region(ada, "Seriously injured over time").getByText(/corrected by Bob/));
    await see(button(ada, /^4 Seriously injured/));

    await tab(bob, "Log");
    await bob.getByLabel("Search the log").fill("injured");
    await see(bob.getByText("Seriously injured corrected from 40 to 4"));
    expect(await bob.getByRole("tabpanel").getByRole("listitem").count()).toBe(2);
    expect(await coordinator.read(path)).toMatchObject({
      gripLevel: 2,
      counts: { injured: { value: 4 } },
      areas: { affected: { type: "MultiPolygon" } },
      processes: { length: 2 },
    });
  });

  it("marks what changed in the written picture, and keeps a draft that a colleague has overtaken", async () => {
    const path = await begin();
    const write = (text) => coordinator.create(`${path}/briefings`, { part: "incident", text });
    const first = await write("One tank is burning");
    const page = await join(`${path}/picture`, "Ada");
    await expect
      .poll(async () => (await page.request.get(`/api${path}/bookmark`)).json())
      .toEqual({ briefingId: first.id });
    await page.goto(path);
    await write("One tank is leaking");
    await tab(page, "Picture");
    expect(await region(page, "Incident").locator("ins").innerText()).toBe("leaking");

    await button(page, "Edit: Incident").click();
    await dialog(page).getByRole("textbox").fill("My own words");
    await write("Two tanks are leaking");
    await see(dialog(page).getByRole("alert").getByText("Two tanks are leaking"));
    await button(dialog(page), "Keep mine").click();
    await submit(page);
    await see(region(page, "Incident").getByText("My own words"));
  });

  it("draws a dropped file, and shows every tab and the Wall to a viewer, accessibly and with nothing to edit", async () => {
    const path = await begin();
    for (const [route, body] of Object.entries({
      grip: { level: 3, reason: "Evacuation" },
      "disaster-type": { disasterType: "16.2", reason: "The river" },
      counts: { values: { missing: 7 } },
      areas: { kind: "threatened", geometry: square(5) },
      processes: { code: "11" },
      centres: { kind: "shelter", name: "Sports hall", location: point(5, 52), capacity: 200 },
      weather: { windFromDeg: 225, windMPerS: 6 },
      notes: { text: "The patient is called Jansen" },
    })) {
      await coordinator.create(`${path}/${route}`, body);
    }
    const ada = await join(path, "Ada");
    const dataTransfer = await ada.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "dyke.geojson"));
        return transfer;
      },
      JSON.stringify(square(2)),
    );
    await button(ada, "File").dispatchEvent("drop", { dataTransfer });
    await see(ada.getByText("Drawn: 1. Skipped: 0."));

    const page = await join(path, "Viewer", { role: "viewer" });
    for (const [name, text] of Object.entries({
      Overview: "Depth of the water",
      Picture: "Forecast and approach",
      Processes: "Usual for this type",
      Casualties: "0 / 200",
      Resources: "No hours yet",
      Map: "0 addresses",
      Log: "your role can't read",
    })) {
      await tab(page, name);
      await see(page.getByRole("tabpanel").getByText(text));
      expect(await button(page, /^(Edit|Start|Report |Draw|Scale|Add|Form|Open a)/).count()).toBe(0);
      await expectAccessible(page);
    }
    await page.getByRole("link", { name: "Wall" }).click();
    await see(page.getByText("Wind from SW, 6 m/s"));
    await coordinator.create(`${path}/counts`, { values: { missing: 9 } });
    await see(page.getByRole("definition").getByText("9", { exact: true }));
    await expectAccessible(page);
  });
});
