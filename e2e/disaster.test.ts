import { describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";
import { lineTo } from "./line.ts";

describe.skipIf(!hasBrowser)("running a disaster", async () => {
  if (!hasBrowser) return;
  const { admin, coordinator, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  await admin.upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [20, 0]]] })).expect(200);
  const newPage = await startBrowser(url);
  const location = point(...at(19, 0));

  async function open(path, options) {
    const page = await newPage(options);
    const user = await signedIn(page, admin, "coordinator");
    await page.goto(path);
    const tab = (name) => page.getByRole("tab", { name, exact: true }).click();
    return { page, user, tab, dialog: page.getByRole("dialog") };
  }

  it("registers a pasted list, which a crew ticks off and adds to without a connection", async () => {
    const connection = await lineTo(url);
    const phone = await newPage({
      viewport: { width: 390, height: 844 },
      isMobile: true,
      hasTouch: true,
      baseURL: connection.url,
    });
    const { id: leaderId } = await signedIn(phone, admin, "field");
    const { incident } = await dispatchTeam(coordinator, { team: { leaderId }, location });
    await phone.goto("/field");
    await see(button(phone, "Register"));
    const { page, dialog, tab } = await open(`/incidents/${incident.id}/persons`);
    await button(page, "Add a list").click();
    await dialog.getByLabel("The list").fill("Proef, Een\tRoom 1\nProef, Twee; Room 2\n\n");
    await button(dialog, "Register 2").click();
    await see(page.getByText("0 of 2 accounted for"));

    await button(phone, "Register 0/2").tap();
    connection.cut();
    await button(phone, /Room 2/).tap();
    await button(phone, "T2").tap();
    await see(phone.getByText("1 of 2 accounted for"));
    await button(phone, "Add a person").tap();
    await phone.getByLabel("Name or description").fill("Een Proef");
    await button(phone, "Send").tap();
    await see(phone.getByText("2 of 3 accounted for"));
    await expectAccessible(phone);
    expect(await phone.getByText("Twee").count()).toBe(0);
    connection.mend();

    await button(page, /^Join: /).click();
    await button(dialog, "Join").click();
    await see(page.getByText("2 of 2 accounted for"));
    await expectAccessible(page);
    await coordinator.create(`/incidents/${incident.id}/counts`, { values: { missing: 3 } });
    await tab("Casualties");
    await see(button(page, /^3 Missing ≠ 0 in the register/));
    await page.goto(`/reports/situation/${incident.id}`);
    await see(region(page, "Register").getByText("2 of 2 accounted for"));
    expect(await page.getByText("Twee").count()).toBe(0);
    await button(page, "Choose parts").click();
    await page.getByRole("switch").click();
    await see(page.getByText("Proef, Twee"));
    await page.getByRole("checkbox", { name: "Register", exact: true }).click();
    await region(page, "Register").waitFor({ state: "detached" });
  });

  it("holds a meeting, whose decision becomes a task, and prints minutes with the picture of that time", async () => {
    const { id } = await openIncident(coordinator, { location });
    const path = `/incidents/${id}`;
    await coordinator.create(`${path}/grip`, { level: 1, reason: "Care home" });
    await coordinator.create(`${path}/briefings`, { part: "incident", text: "One wing is burning" });
    const { page, dialog, tab, user } = await open(`${path}/meetings`);
    await button(page, "Meet now").click();
    await dialog.getByLabel("Attendees").fill("The duty officers");
    await button(dialog, "Begin").click();
    await see(region(page, "Agenda: What has changed").getByText("GRIP 1: Care home"));
    await page.getByLabel("What has the team decided?").fill("Evacuate by bus");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await button(region(page, "Decisions"), "Add a task").click();
    await dialog.getByLabel("What is to be done").fill("Arrange buses");
    await dialog.getByRole("combobox", { name: "Owner" }).fill("Mayor");
    await page.getByRole("option", { name: "Mayor" }).click();
    await button(dialog, "Save").click();
    await see(page.getByText("Mayor · Decision: Evacuate by bus"));
    await expectAccessible(page);
    await button(page, "End the meeting: CoPI").click();
    await button(dialog, "End the meeting").click();
    await see(page.getByText("1 decision"));

    await coordinator.create(`${path}/briefings`, {
      part: "incident",
      text: `${"Both wings are burning. ".repeat(20)}The end.`,
    });
    await coordinator.do(`${path}/next-meeting`, {
      team: "copi",
      plannedAt: new Date(Date.now() + 1_800_000).toISOString(),
    });
    await coordinator.create(`${path}/tasks`, {
      title: "Call the manager",
      ownerId: user.id,
      dueAt: new Date().toISOString(),
    });
    await tab("Overview");
    await see(region(page, "Next meeting").getByText(/in (2\d|30|31) min/));
    await see(region(page, "Overdue or missing").getByText("Call the manager"));
    await tab("Meetings");
    await page.getByRole("link", { name: /^Minutes/ }).click();
    for (const words of ["The duty officers", "Evacuate by bus", "Arrange buses", "One wing is burning"])
      await see(page.getByRole("article").getByText(words));

    await page.goto(`/wall/${id}`);
    for (const words of ["Evacuate by bus", "Call the manager", /^\d \/ \d$/]) await see(page.getByText(words));
    await page.goto("/tasks");
    await button(page, "Done: Call the manager").click();
    await see(page.getByText("No task is open."));
  });

  it("puts a team in a section, sends that section a message, and relieves the team", async () => {
    const { incident, team, action } = await dispatchTeam(coordinator, { location });
    await coordinator.create(`/actions/${action.id}/assignments`, { teamId: (await formTeam(coordinator)).id });
    await coordinator.do(`/teams/${team.id}/status`, { status: "on-scene" });
    const relief = await formTeam(coordinator, { location });
    const { page, dialog } = await open(`/incidents/${incident.id}/sections`);
    await button(page, "Add a section").click();
    await dialog.getByLabel("Name").fill("North");
    await button(dialog, "Save").click();
    await page.getByRole("checkbox", { name: team.callSign }).check();
    await button(page, "Move 1 team here: North").click();
    const north = region(page, "North");
    await north.getByRole("button").filter({ hasText: "Message" }).press("Enter");
    await dialog.getByRole("textbox", { name: "Message" }).fill("Use the back door");
    await button(dialog, "Send").click();
    await button(north, `Relieve: ${team.callSign}`).click();
    await button(dialog, "Relieve").click();
    await see(north.getByText(`${relief.callSign} comes to relieve`));
    await expectAccessible(page);
    expect((await coordinator.read(`/incidents/${incident.id}`)).messages).toMatchObject([{ teamIds: [team.id] }]);
  });

  it("lets the map be resized, hidden, or moved to a window of its own", async () => {
    const { id } = await openIncident(coordinator, { location });
    const { page } = await open(`/incidents/${id}`);
    const width = async () => (await page.getByRole("tabpanel").boundingBox()).width;
    const before = await width();
    await page.getByRole("separator", { name: "Width of the map" }).dragTo(page.getByRole("tabpanel"));
    await expect.poll(width).toBeLessThan(before - 200);
    const opened = page.context().waitForEvent("page");
    await button(page, "Map on a second screen").click();
    const second = await opened;
    await see(button(second, "Draw"));
    expect(await second.getByRole("tab").count()).toBe(0);
    await page.reload();
    await expect.poll(width).toBeGreaterThan(before + 300);
  });

  it("doesn't offer to print a report before its map has been drawn", async () => {
    const { id } = await openIncident(coordinator, { location });
    const page = await newPage({ drawsMap: true, serviceWorkers: "block" });
    await signedIn(page, admin, "viewer");
    let release = () => {};
    const released = new Promise((resolve) => {
      release = resolve;
    });
    await page.context().route(/\/tiles\//, (route) => released.then(() => route.continue()));
    // Every change to the page is looked at, since the button was once free for a moment while the map was being made.
    await page.addInitScript(() =>
      new MutationObserver(() => {
        const print = [...document.querySelectorAll("button")].find((each) => each.textContent === "Print");
        if (print && !print.disabled && document.querySelector("article [aria-label=Map]")) window.wasOffered = true;
      }).observe(document, { subtree: true, childList: true, attributes: true }),
    );
    const asked = page.context().waitForEvent("request", (request) => request.url().includes("/tiles/"));
    await page.goto(`/reports/situation/${id}`);
    await asked;
    await see(page.getByText("The map is still being drawn."));
    expect(await page.evaluate(() => window.wasOffered)).toBeUndefined();
    release();
    await page.waitForFunction(() => window.wasOffered);
  });
});
