import { readFile } from "node:fs/promises";
import { describe, expect, it } from "vitest";
import { formTeam, openTree, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

const MAP = osmXml({
  ways: [[{ highway: "residential", name: "Zuidlaan" }, [0, 0], [5, 0], [10, 0]]],
  nodes: [2, 8].map((number) => [{ "addr:street": "Zuidlaan", "addr:housenumber": String(number) }, [number, 0.2]]),
});

async function chooseHouse(page, field, number) {
  await page.getByLabel(field).first().fill(`zuidlaan ${number}`);
  await page
    .getByRole("option", { name: new RegExp(`^Zuidlaan ${number}`) })
    .first()
    .click();
}

describe.skipIf(!hasBrowser)("a storm evening, with 150 open jobs", async () => {
  if (!hasBrowser) return;
  const { url, admin, dispatcher: colleague } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const newPage = await startBrowser(url);
  await admin.upload("/imports/map", MAP).expect(200);
  const location = point(...at(0, 0));
  const pump = await formTeam(colleague, { callSign: "Pump", location });
  await formTeam(colleague, { callSign: "Ambulance", type: "ambulance", location });
  for (let job = 0; job < 150; job++)
    await openTree(colleague, {
      type: job % 2 ? "flooding" : "fallen-tree",
      address: `Zuidlaan ${100 + job}`,
      location: point(...at(job / 15, 0.1)),
    });
  for (let call = 0; call < 15; call++) await colleague.create("/calls", { type: "nuisance", location });

  async function openDesk() {
    const page = await newPage();
    await signedIn(page, admin, "dispatcher", "Night desk");
    await page.goto("/");
    await see(region(page, "Queue"));
    return { page, queue: region(page, "Queue"), details: region(page, "Details"), dialog: page.getByRole("dialog") };
  }
  const picture = () => colleague.read("/picture");

  it("folds them into one line when a surge is declared", async () => {
    const { page, queue, details, dialog } = await openDesk();
    await button(queue, "Surge").click();
    await button(dialog, "Declare a surge").click();
    await see(button(queue, /Storm 150 jobs/));
    await see(queue.getByText("No routine job is waiting for a team."));
    await see(details.getByRole("checkbox", { name: /Zuidlaan 100$/ }));
    await expectAccessible(page);
  });

  it("shows a new resuscitation as the top row, and dispatches it in five keys", async () => {
    const { page, queue, details } = await openDesk();
    await colleague.create("/calls", {
      type: "resuscitation",
      location: point(...at(8, 0.2)),
      description: "Not breathing",
    });
    const top = queue.locator("button[data-waiting]").first();
    await expect.poll(() => top.innerText()).toMatch(/A0.*Resuscitation.*Not breathing/s);
    expect((await top.boundingBox()).y).toBeLessThan(220);

    await page.keyboard.press("t");
    await see(button(details, /Open incident/));
    await page.keyboard.press("Control+Enter");
    await see(button(details, "Assign Ambulance"));
    await page.keyboard.press("1");
    await see(queue.getByRole("img", { name: "Assigned" }));
    expect((await picture()).assignments).toMatchObject([{ callSign: "Ambulance" }]);
  });

  it("gives 20 trees to a pump in six clicks, and they stay routine", async () => {
    const { queue, details, dialog } = await openDesk();
    await button(queue, /Storm 150 jobs/).click();
    await details
      .getByText(/^Fallen tree/)
      .first()
      .click();
    const boxes = details.locator("tbody").getByRole("checkbox");
    await boxes.first().click();
    await boxes.nth(19).click({ modifiers: ["Shift"] });
    await button(details, /Round for Pump/).click();
    await button(dialog, "Give 20 jobs").click();
    await see(queue.getByText("130 waiting"));

    const { rounds, actions, incidents } = await picture();
    const jobs = rounds[0].actionIds.map((id) => actions.find((action) => action.id === id));
    const stops = jobs.map(({ incidentId }) => incidents.find(({ id }) => id === incidentId));
    expect(jobs.map(({ kind, priority }) => `${kind} ${priority}`)).toEqual(Array(20).fill("fire P3"));
    expect(stops.map(({ address }) => address)).toEqual(stops.map((_, index) => `Zuidlaan ${100 + 2 * index}`));
  });

  it("lets the crew finish a job with one tap, also without a connection", async () => {
    const { queue } = await openDesk();
    const phone = await newPage({ viewport: { width: 390, height: 800 } });
    const crew = await signedIn(phone, admin, "field");
    await colleague.patch(`/teams/${pump.id}`, { memberIds: [crew.id] }).expect(200);
    await phone.goto("/field");
    await see(region(phone, "Round").getByText("After this: 19 more"));
    await button(phone, "En route").click();
    await button(phone, "Job done").click();
    await see(phone.getByRole("heading", { name: "Zuidlaan 102" }));
    await phone.context().setOffline(true);
    await button(phone, "Job done").click();
    await see(phone.getByRole("heading", { name: "Zuidlaan 104" }));
    await phone.context().setOffline(false);
    await button(queue, /Storm 148 jobs/).waitFor({ timeout: 30_000 });
    await see(phone.getByText("No hazards reported"));
    expect(await phone.getByRole("alert").count()).toBe(0);
  });

  it("leaves a job out of a round if a colleague holds it while the dialog is open", async () => {
    const { details, dialog, queue } = await openDesk();
    await formTeam(colleague, { callSign: "Second", location });
    await button(queue, /Storm/).click();
    for (const number of [101, 103]) await details.getByRole("checkbox", { name: `Zuidlaan ${number}` }).check();
    await button(details, /Round for Second/).click();
    await see(button(dialog, "Give 2 jobs"));
    const { incidents, actions } = await picture();
    const { id } = incidents.find(({ address }) => address === "Zuidlaan 103");
    await colleague.do(`/actions/${actions.find(({ incidentId }) => incidentId === id).id}/hold`, {
      reason: "Live cable",
    });
    await button(dialog, "Give 1 job").click();
    await dialog.waitFor({ state: "detached" });
    expect((await colleague.read(`/incidents/${id}`)).actions).toMatchObject([
      { holdReason: "Live cable", state: "pending" },
    ]);
  });

  it("takes a routine call with an address and a type, and holds jobs with a reason", async () => {
    const { page, details, dialog } = await openDesk();
    await page.keyboard.press("n");
    await chooseHouse(page, "Address", 2);
    await page.keyboard.type("storm");
    await page.getByRole("option", { name: "Storm damage" }).click();
    await button(details, /Add to Storm/).click();
    await details
      .getByText(/^Storm damage/)
      .first()
      .click();
    await details.getByLabel("Select all").check();
    await button(details, "Hold for later").click();
    await dialog.getByLabel("Reason").fill("Too windy");
    await button(dialog, "Hold").click();
    await see(details.getByText(/Storm damage · Too windy/));
  });

  it("lists what is held for the next shift, rings a reminder, and records who accepted", async () => {
    const { page, dialog } = await openDesk();
    await page.getByRole("link", { name: "Shift" }).click();
    await see(region(page, "On hold").getByText(/Too windy/));
    await colleague.create("/room-notes", { text: "Ring the depot", remindAt: new Date().toISOString() });
    await see(page.getByRole("alert").getByText("Ring the depot"));
    await button(page, "Accept the shift").click();
    await button(dialog, "Accept the shift").click();
    await see(region(page, "Room log").getByText("Shift accepted. Open incidents: 150, notes: 1."));
    await button(page.getByRole("alert"), "Done").click();
    await see(region(page, "Room log").getByText(/done by Night desk/));
  });

  it("books a transport for an appointment, and offers no team until it is time", async () => {
    const { page, details } = await openDesk();
    await page.keyboard.press("n");
    await chooseHouse(page, "Address", 2);
    await page.keyboard.type("patient");
    await page.getByRole("option", { name: "Patient transport" }).click();
    await chooseHouse(page, "Destination", 8);
    const { timeZone } = await colleague.read("/session");
    const inFourHours = new Date(Date.now() + 4 * 3_600_000).toLocaleTimeString("en-GB", {
      timeZone,
      timeStyle: "short",
    });
    await details.getByRole("textbox", { name: "Appointment", exact: true }).fill(inFourHours);
    await see(details.getByText(/Send a team at .*, to pick up at/));
    await button(details, /Open incident/).click();
    await see(details.getByText(/Send a team at .* · To Zuidlaan 8/));
    await see(region(page, "Planned").getByText("Patient transport"));
    expect(await page.getByRole("list", { name: "Fastest teams" }).count()).toBe(0);
  });

  it("opens an incident on a rough area for a call without a place", async () => {
    const { page, details } = await openDesk();
    const call = await colleague.create("/calls", { type: "missing-person" });
    await page.goto(`/?call=${call.id}`);
    await chooseHouse(page, "Address", 8);
    await page.getByLabel("How sure is the place?").selectOption("500");
    await button(details, /Open incident/).click();
    await see(button(region(page, "Queue"), /Missing person.*Around Zuidlaan 8/));
    expect((await picture()).incidents.at(-1)).toMatchObject({ type: "missing-person", roughRadiusM: 500 });
  });

  it("filters the list of incidents, and exports all that pass", async () => {
    const { page } = await openDesk();
    await page.getByRole("link", { name: "Incidents" }).click();
    await page.getByLabel("Type", { exact: false }).selectOption("flooding");
    await button(page, "Export").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: "CSV" }).click(),
    ]);
    const lines = (await readFile(await download.path(), "utf8")).trim().split("\n");
    expect(lines.slice(1).map((line) => line.includes("flooding"))).toEqual(Array(75).fill(true));
  });
});
