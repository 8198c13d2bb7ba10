import { describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, startBrowser, WEB_FOLDER } from "./browser.ts";

const PASSWORD = "correct horse";
const HOUSE = point(...at(2, 0.2));

const MAP = osmXml({
  ways: [[{ highway: "residential", name: "Zuidlaan" }, [0, 0], [5, 1], [10, 0]]],
  nodes: [[{ "addr:street": "Zuidlaan", "addr:housenumber": "9" }, [2, 0.2]]],
});

describe.skipIf(!hasBrowser)("a real server", async () => {
  if (!hasBrowser) return;
  const server = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const { dispatcher: colleague, db } = server;
  const newPage = await startBrowser(server.url);

  async function signInOn(page) {
    await page.getByLabel("User name").fill("admin");
    await page.getByLabel(/^Password/).fill(PASSWORD);
    await button(page, "Sign in").click();
    await see(page.getByText("Live", { exact: true }));
  }

  async function openDesk(path = "/", prepare = async () => {}) {
    const page = await newPage({ drawsMap: path.includes("#") });
    await prepare(page);
    await page.goto(path);
    await signInOn(page);
    return page;
  }

  async function typeCall(page, description) {
    await page.getByLabel("Address").first().fill("zuidlaan 9");
    await page.getByRole("option", { name: "Zuidlaan 9" }).click();
    await page.keyboard.type("gas");
    await page.getByRole("option", { name: "Gas leak" }).click();
    await page.getByLabel("Description").fill(description);
  }

  it("is set up from its one-time link, with a map and a team", async () => {
    const page = await newPage();
    await page.goto(await server.setUpLink());
    await page.getByLabel(/^Password/).fill(PASSWORD);
    await page.getByLabel("The same again").fill(PASSWORD);
    await expectAccessible(page);
    await button(page, "Save and sign in").click();

    async function upload(content) {
      await page
        .locator("input[type=file]")
        .setInputFiles({ name: "village.osm", mimeType: "text/xml", buffer: Buffer.from(content) });
      await button(page, "Import").click();
    }
    await upload(MAP.slice(0, -20));
    await see(page.getByRole("alert").getByText("The file can't be read"));
    await upload(MAP);
    await see(page.getByRole("cell", { name: "village" }));
    await expectAccessible(page);

    await page.getByRole("link", { name: "Teams" }).click();
    await button(page, "Form a team").click();
    await page.getByLabel("Call sign").fill("<b>01</b>");
    await button(page, "Save").click();
    await see(page.getByRole("cell", { name: "<b>01</b>", exact: true }));
  });

  it("keeps a half-typed call through a reload, an expired sign-in and a lost answer, and stores it once", async () => {
    const page = await openDesk("/?call=new");
    await typeCall(page, "Hissing in the cellar");
    await page.reload();
    await db("credentials").where({ kind: "session" }).delete();
    await signInOn(page);
    expect(await page.getByLabel("Description").inputValue()).toBe("Hissing in the cellar");

    for (const path of ["**/api/calls", "**/api/incidents"]) {
      await page.route(path, (route) => route.fetch().then(() => route.abort()), { times: 1 });
      await Promise.all([
        page.waitForEvent("requestfailed", (request) => request.method() === "POST"),
        button(page, /Open incident/).click(),
      ]);
      await see(page.getByText("The server didn't answer"));
    }
    await button(page, /Open incident/).click();
    await see(page.getByRole("heading", { name: "#1 Gas leak" }));
    expect([(await db("calls")).length, (await db("incidents")).length]).toEqual([1, 1]);
    await see(page.getByText("Position unknown"));
    await see(page.getByText("This browser can't draw the map"));
  });

  it("says when the connection is lost or nothing can be saved, and catches up by itself", async () => {
    let silent = false;
    const page = await openDesk("/", (page) =>
      page.routeWebSocket(/live/, (socket) =>
        socket.connectToServer().onMessage((data) => silent || socket.send(data)),
      ),
    );
    silent = true;
    await see(page.getByRole("alert").getByText(/Connection lost. Last update \d\d:\d\d:\d\d/));
    await openIncident(colleague, { title: "Opened meanwhile", location: HOUSE });
    silent = false;
    await see(region(page, "Urgent").getByText("Opened meanwhile"));
    await page.getByRole("alert").waitFor({ state: "detached" });

    await db.raw("create function no_space() returns trigger language plpgsql as $$ begin raise disk_full; end $$");
    await db.raw("create trigger no_space before insert on journal execute function no_space()");
    await see(page.getByRole("alert").getByText("The server's disk is full")).finally(() =>
      db.raw("drop function no_space cascade"),
    );
    await page.getByRole("alert").waitFor({ state: "detached" });
  });

  it("tells the dispatcher who took the team first, and never moves a row from under the pointer", async () => {
    const team = await formTeam(colleague, { callSign: "Wanted", location: HOUSE });
    const { id } = await openIncident(colleague, {
      title: "Mine",
      location: HOUSE,
      actions: [{ kind: "fire", priority: "P3" }],
    });
    const page = await openDesk(`/?incident=${id}`);
    const row = button(region(page, "Pending"), /Mine/);
    await row.hover();
    const before = await row.boundingBox();
    const other = await openIncident(colleague, { title: "More urgent", location: HOUSE });
    await see(button(page, /1 new urgent/));
    expect(await row.boundingBox()).toEqual(before);

    await page.route("**/assignments", async (route) => {
      await colleague.create(`/actions/${other.actions[0].id}/assignments`, { teamId: team.id });
      await route.continue();
    });
    await button(page, "Assign Wanted").click();
    await see(page.getByText(`Wanted is already assigned to incident #${other.id}, by A dispatcher.`));
    await see(button(region(page, "In progress"), /More urgent/));
  });

  it("follows a team to the end, finishes with a result, closes and reopens", async () => {
    const { incident } = await dispatchTeam(colleague, { title: "Shed", location: HOUSE });
    const page = await openDesk(`/?incident=${incident.id}`);
    const details = region(page, "Details");
    await button(details, "Assigned").click();
    await page.getByRole("menuitem", { name: "On scene" }).click();
    await see(button(details, "On scene"));
    await button(details, "Finish").click();
    await page.getByRole("menuitem", { name: "Fire put out" }).click();
    await button(page.getByRole("dialog"), "Finish").click();
    await button(details, "Close incident").click();
    await see(region(page, "Log").getByText("Incident closed"));
    expect(await region(page, "Queue").innerText()).not.toContain("Shed");

    await page.getByRole("link", { name: "Incidents" }).click();
    await see(page.getByRole("cell", { name: "Closed · Fire put out" }));
    await expectAccessible(page);
    await page.getByRole("link", { name: /Shed/ }).click();
    await button(details, "Reopen incident").click();
    await see(button(region(page, "No open actions"), /Shed/));
  });

  it("places a waiting call by a click on the map, joins one to an incident, and dismisses another", async () => {
    const calls = [];
    for (const type of ["fall", "nuisance", "assault"]) calls.push(await colleague.create("/calls", { type }));
    const page = await openDesk(`/?call=${calls[0].id}#18/${at(2, 0.2).toReversed().join("/")}`);
    await see(page.locator("canvas"));
    await expect
      .poll(() =>
        page
          .locator("canvas")
          .click()
          .then(() => page.getByLabel("Address").first().inputValue()),
      )
      .toBe("Zuidlaan 9");
    await page.getByLabel("Diagnosis").fill("Wrist");
    await button(page, /Open incident/).click();
    await see(region(page, "Medical, at home").getByText("Wrist"));

    await button(region(page, "Urgent"), /Assault/).click();
    await button(page, "Hazards, vehicles, people and more").click();
    await page
      .getByLabel("Belongs to")
      .selectOption(String((await colleague.read(`/calls/${calls[0].id}`)).incidentId));
    await page.keyboard.press("Control+Enter");
    await see(page.getByText("2 calls"));
    await see(region(page, "Police"));

    await button(region(page, "Unprocessed"), /Noise/).click();
    await button(page, "More").click();
    await page.getByRole("menuitem", { name: "Hoax" }).click();
    await button(page.getByRole("dialog"), "Dismiss").click();
    await see(page.getByText("No routine calls are waiting."));
    expect((await colleague.read(`/calls/${calls[1].id}`)).dismissReason).toBe("hoax");
  });

  it("lists addresses below what is typed, and opens a dialog on its field", async () => {
    const page = await openDesk("/?call=new");
    const address = page.getByLabel("Address").first();
    await address.fill("zuidlaan 9");
    await see(page.getByRole("option", { name: "Zuidlaan 9" }));
    const field = await address.boundingBox();
    const list = await page.getByRole("listbox").boundingBox();
    expect(list.y).toBeGreaterThan(field.y + field.height);

    await button(page, "Go to a time").click();
    await see(page.getByRole("dialog").locator("input:focus"));
  });

  it("forgets an editor in which nothing was typed", async () => {
    const { id } = await openIncident(colleague);
    const page = await openDesk(`/?incident=${id}`);
    await button(page, /^Edit the incident/).click();
    await see(page.getByLabel("Title"));
    await page.reload();
    await see(button(page, "Add action"));
  });

  it("tells of a call that waits above a queue that is scrolled down", async () => {
    for (let count = 0; count < 20; count++) await dispatchTeam(colleague);
    const page = await openDesk();
    await region(page, "In progress").getByRole("button").last().click();
    await page.mouse.move(700, 20);
    const before = await page.locator("button[data-urgent=true]").count();
    await colleague.create("/calls", { location: HOUSE });
    const bar = button(page, `↑ ${before + 1} urgent above`);
    await bar.click();
    await bar.waitFor({ state: "hidden" });
    expect((await region(page, "Urgent").boundingBox()).y).toBeGreaterThan(100);
  });
});
