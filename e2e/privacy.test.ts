import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("who sees what", async () => {
  if (!hasBrowser) return;
  const { admin, coordinator, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const newPage = await startBrowser(url);

  async function open(role, path, { name, ...edits } = {}) {
    const page = await newPage();
    const user = await signedIn(page, admin, role, name);
    await admin.patch(`/users/${user.id}`, edits).expect(200);
    await page.goto(path);
    return { page, user, dialog: page.getByRole("dialog") };
  }

  async function download(page, press) {
    const [file] = await Promise.all([page.waitForEvent("download"), press.click()]);
    return readFileSync(await file.path());
  }

  it("gives a police desk the caller when the police join, and the diagnosis only for a reason", async () => {
    const actions = [{ kind: "medical-home", diagnosis: "Stroke" }];
    const { id } = await openIncident(coordinator, { description: "Fell down the stairs", hazards: "Dog", actions });
    const { page, dialog } = await open("dispatcher", `/?incident=${id}`, { name: "Constable", services: ["police"] });
    await see(page.getByText("Some details are closed to your service"));
    await see(page.getByText("Dog"));
    expect([await page.getByText(/stairs|Stroke/).count(), await button(page, "Team").count()]).toEqual([0, 0]);

    await coordinator.create(`/incidents/${id}/actions`, { kind: "police" });
    await see(page.getByText("Fell down the stairs"));
    expect(await page.getByText("Stroke").count()).toBe(0);

    await button(page, "Open…").click();
    await dialog.getByLabel("Reason").fill("An officer gives first aid");
    await page.keyboard.press("Enter");
    await see(page.getByText("Stroke"));

    const { page: office } = await open("admin", `/admin/access?incident=${id}`);
    await see(office.getByRole("row", { name: /Constable.*because: An officer gives first aid/ }));
    await see(office.getByRole("row", { name: /Constable.*Opened incident.*medical details/ }));
  });

  it("opens an incident for a partner who is invited, takes their part, and closes it again", async () => {
    const { id } = await openIncident(coordinator, { title: "Leaking dike" });
    const { page: partner, user, dialog: editor } = await open("partner", "/", { name: "Water board" });
    await see(partner.getByText("You aren't invited"));

    const { page, dialog } = await open("coordinator", `/incidents/${id}/partners`);
    await button(page, "Invite").click();
    await dialog.getByRole("combobox", { name: "Partner" }).click();
    await page.getByRole("option", { name: "Water board" }).click();
    await dialog.getByLabel("Tasks").check();
    await button(dialog, "Invite").click();

    await see(partner.getByRole("heading", { name: /Leaking dike/ }));
    await coordinator.create(`/incidents/${id}/tasks`, { title: "Start the pumps", ownerId: user.id });
    await button(partner, "Done: Start the pumps").click();
    await button(partner, "Edit: Water board").click();
    await editor.getByRole("textbox").fill("Both pumps are running");
    await button(editor, "Save").click();
    await see(region(partner, "Water board").getByText("Both pumps are running"));
    await editor.waitFor({ state: "hidden" });
    await expectAccessible(partner);
    expect((await coordinator.read(`/incidents/${id}`)).tasks[0].state).toBe("done");

    await button(page, "End: Water board").click();
    await see(partner.getByText("Your invitation to this incident has ended"));
    expect(await partner.getByText(/Leaking dike|pumps/).count()).toBe(0);
    await page.getByRole("tab", { name: "Picture" }).click();
    await see(region(page, "Water board").getByText("Both pumps are running"));
  });

  it("exports and erases what is ticked of one person, also from a desk that is open", async () => {
    const call = await coordinator.create("/calls", { location: point(5, 52), caller: { name: "Mr Tiddle" } });
    const { id } = await openIncident(coordinator, { title: "Tiddle locked out", callIds: [call.id] });
    await coordinator.patch(`/incidents/${id}`, { address: "Tiddle Lane 1" }).expect(200);
    const { page: desk } = await open("dispatcher", `/?incident=${id}`);
    await see(desk.getByText("Mr Tiddle"));

    const { page, dialog } = await open("admin", "/admin/person");
    await page.getByLabel("A name or a number").fill("tiddle");
    await page.keyboard.press("Enter");
    await page.getByLabel("0 of 3 ticked").check();
    await page.getByLabel("Incident: address").uncheck();
    await expectAccessible(page);
    expect(String(await download(page, button(page, "Export")))).toMatch(/^(?!.*Lane).*Mr Tiddle.*Tiddle locked out/s);
    await button(page, "Erase").click();
    await dialog.getByLabel("Reason").fill("Request 12");
    await page.keyboard.press("Enter");
    await see(page.getByLabel("0 of 1 ticked"));
    await see(desk.getByRole("heading", { name: /\[…\] locked out/ }));
    expect(await desk.getByText("Mr Tiddle").count()).toBe(0);
  });

  it("reads the audit trail in sentences, finds its words, takes a date, and exports all of it", async () => {
    const grace = await admin.create("/users", { username: "grace", name: "Grace", role: "field" });
    await formTeam(coordinator, { callSign: "Ladder 1", memberIds: [grace.id] });
    for (let count = 0; count < 60; count++) await coordinator.create("/calls", {});
    await admin.patch(`/users/${grace.id}`, { disabled: true }).expect(200);

    const { page } = await open("admin", "/admin/audit");
    await see(page.getByText("User Grace was edited by Administrator."));
    const csv = String(await download(page, button(page, "CSV")));
    expect(csv.match(/^\d+,/gm)).toHaveLength((await admin.read("/audit?limit=1000")).items.length);
    expect(csv).toMatch(/Ladder 1.*members: Grace/);

    const rows = page.locator("tbody tr");
    await page.getByLabel("Words to find").fill("crew member grace added");
    await expect.poll(() => rows.allTextContents()).toEqual([expect.stringContaining("User Grace was added")]);
    await page.getByLabel("To, Date").fill("2020-01-01");
    await expect.poll(() => rows.count()).toBe(0);
    expect(new URL(page.url()).searchParams.get("to")).toBe("2020-01-01T22:59:59.999Z");
  });

  it("saves an incident's archive with its reports, whose hash the check of the journal finds", async () => {
    const { id } = await openIncident(coordinator, { title: "Barn fire" });
    const { page, dialog } = await open("admin", `/reports/archive/${id}`);
    await page.getByLabel("Under inquiry").click();
    await expect.poll(async () => (await admin.read(`/incidents/${id}`)).underInquiry).toBe(true);
    await see(page.getByText(/has the hash/));
    const files = unzipSync(await download(page, button(page, "Save the archive")));
    const reports = strFromU8(files["reports.html"]);
    expect(reports).toMatch(/After-action report.*Barn fire.*Situation report/s);

    await page.goto("/admin/audit");
    await button(page, "Check the journal").click();
    await dialog.getByRole("textbox").fill(/has the hash (\w{64})/.exec(reports)[1]);
    await page.keyboard.press("Enter");
    await see(dialog.getByText("the chain up to it is the same"));
  });
});
