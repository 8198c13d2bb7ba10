import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point, square } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("forms beside the usual path", async () => {
  if (!hasBrowser) return;
  const { url, admin, coordinator: colleague } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const HOUSE = point(...at(2, 0.2));
  const map = {
    ways: [[{ highway: "residential", name: "Zuidlaan" }, [0, 0], [10, 0]]],
    nodes: [[{ "addr:street": "Zuidlaan", "addr:housenumber": "9" }, [2, 0.2]]],
  };
  await admin.upload("/imports/map", osmXml(map)).expect(200);
  const newPage = await startBrowser(url);

  async function open(path) {
    const page = await newPage();
    const user = await signedIn(page, admin, "admin");
    await page.goto(path);
    await see(page.getByText("Live", { exact: true }));
    return { page, user, dialog: page.getByRole("dialog"), keyboard: page.keyboard };
  }

  async function leave({ keyboard, dialog }) {
    await keyboard.press("Escape");
    await dialog.waitFor({ state: "detached" });
  }

  async function save({ dialog }, name = "Save") {
    await button(dialog, name).click();
    await dialog.waitFor({ state: "detached" });
  }

  it("takes a call from N to closed without a mouse, past an unfinished call and an overtyped type", async () => {
    const team = await formTeam(colleague, { location: HOUSE });
    const { page, keyboard, dialog } = await open("/?call=new");
    await page.getByLabel("Description").fill("The first caller");
    await button(page, "Close").click();
    await keyboard.press("n");
    await see(page.getByRole("status").filter({ hasText: /Unsent call.*The first caller/ }));
    expect(await page.getByLabel("Description").inputValue()).toBe("");

    await keyboard.type("zuidlaan 9\nchimney\n");
    await see(page.getByText("0.00020, 10.00200"));
    await see(page.getByRole("checkbox", { name: "Fire", checked: true }));
    const type = page.getByLabel("Call type").first();
    await type.fill("container");
    await keyboard.press("Control+Enter");
    await see(type.and(page.locator(":invalid:focus")));
    await page.getByRole("option", { name: /Container/ }).click();
    await keyboard.press("Control+Enter");
    await keyboard.press("s");
    await expect.poll(async () => (await colleague.read(`/teams/${team.id}`)).status).toBe("assigned");

    await see(button(region(page, "Details"), "Assigned"));
    await keyboard.press("f");
    await see(page.locator("[role=menuitem]:focus"));
    await keyboard.press("Enter");
    await see(dialog.locator("button:focus", { hasText: "Finish" }));
    // On a busy computer the next key comes before any timer has run.
    await page.evaluate(async () => {
      document.activeElement.click();
      for (let turn = 0; turn < 100; turn++) await null;
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "c", bubbles: true }));
    });
    await see(dialog.locator("button:focus", { hasText: "Close incident" }));
    await keyboard.press("Enter");
    await see(button(page, "Reopen incident"));
    expect((await colleague.read("/incidents")).items).toMatchObject([{ type: "container-fire", description: null }]);
  });

  it("frees a call that is left, and keeps what was chosen by hand through another scale and the queue", async () => {
    const call = await colleague.create("/calls", { type: "container-fire", location: HOUSE });
    const holder = async () => (await colleague.read(`/calls/${call.id}`)).takenById;
    const { page, user, keyboard } = await open("/");
    const row = button(region(page, "Queue"), /Container/);
    await row.click();
    await expect.poll(holder).toBe(user.id);
    for (let presses = 0; presses < 2; presses++) await keyboard.press("Escape");
    await expect.poll(holder).toBeNull();

    await row.click();
    const police = page.getByRole("checkbox", { name: "Police" });
    const priority = page.getByRole("radiogroup", { name: "Priority, Fire" });
    await police.check();
    await priority.getByText("P1").click();
    await page.getByLabel("Scale").selectOption({ index: 1 });
    await button(page, "More").click();
    await page.getByRole("menuitem", { name: "Save and leave in the queue" }).click();
    await expect.poll(holder).toBeNull();

    await page.evaluate(() => sessionStorage.clear());
    await row.click();
    await see(priority.getByRole("radio", { name: "P1", checked: true }).locator(".."));
    expect(await police.isChecked()).toBe(true);
    await expect.poll(holder).toBe(user.id);
    await page.goto("about:blank");
    await expect.poll(holder).toBeNull();
  });

  it("shows the result of a merge first, and offers the plan of a corrected type", async () => {
    const fields = { title: undefined, type: "container-fire", location: HOUSE };
    const alarm = { sourceSystem: "Alarm centre", sourceId: "1", type: "container-fire", location: HOUSE };
    const into = await openIncident(colleague, { ...fields, callIds: [(await colleague.create("/calls", alarm)).id] });
    const { id } = await openIncident(colleague, { ...fields, peopleCount: 4, description: "Child trapped" });
    const desk = await open(`/?incident=${id}`);
    const { page, dialog } = desk;
    await button(page, "Merge or associate").click();
    await page.getByRole("menuitem", { name: /^Merge/ }).click();
    await dialog.getByRole("combobox").selectOption(String(into.id));
    await see(region(dialog, "After the merge").getByText("Child trapped"));
    await save(desk, /^Merge/);

    await colleague.create("/calls", { ...alarm, type: "explosion" });
    await button(page, "Change the type").click();
    await button(page, "Use this plan").click();
    await see(region(page, "Police"));
  });

  it("asks about a colleague's change, blocks what can't be read, and keeps each draft to its subject", async () => {
    const path = `/incidents/${(await openIncident(colleague, { location: HOUSE })).id}`;
    const sandbags = await colleague.create(`${path}/links`, { kind: "supply", name: "Sandbags", quantity: 360 });
    const screen = await open(path);
    const { page, dialog } = screen;
    const tab = (name) => page.getByRole("tab", { name }).click();

    await button(page, "Scale up or down").click();
    await leave(screen);
    await colleague.create(`${path}/grip`, { level: 2, reason: "Smoke over homes" });
    await see(region(page, "GRIP level").getByText("Smoke over homes"));
    await button(page, "Scale up or down").click();
    await see(button(dialog, "Set GRIP 3"));
    await leave(screen);

    await tab("Resources");
    await button(page, "Edit: Sandbags").click();
    await dialog.getByLabel("Quantity").fill("400");
    await colleague.patch(`/links/${sandbags.id}`, { quantity: 3600, unit: "bags" }).expect(200);
    await see(dialog.getByRole("alert").getByText(/3,?600/));
    await button(dialog, "Save").click();
    await button(dialog, "Drop mine").click();
    await dialog.getByLabel("Note").fill("At the gate");
    await save(screen);
    expect((await colleague.read(path)).links).toMatchObject([{ quantity: 3600, unit: "bags", note: "At the gate" }]);

    await tab("Casualties");
    await button(page, "Enter figures").click();
    await dialog.getByLabel("Seriously injured").fill("4");
    await dialog.getByLabel("Trapped").fill("1-2");
    await button(dialog, "Save").click();
    await see(dialog.locator("input:invalid:focus"));
    await dialog.getByLabel("Trapped").fill("2");
    await save(screen);
    expect((await colleague.read(path)).countHistory).toMatchObject([{ value: 4 }, { value: 2 }]);

    await colleague.create(`${path}/areas`, { kind: "affected", geometry: square(1) });
    await colleague.create(`${path}/areas`, { kind: "fenced", geometry: square(2) });
    await tab("Public and press");
    await button(page, "New alert").click();
    await dialog.getByLabel("What the public calls it").fill("The harbour");
    await colleague.create(`${path}/areas`, { kind: "affected", geometry: null });
    await see(dialog.getByText("What was chosen here no longer exists"));
    await button(dialog, "Publish").click();
    await see(dialog.locator("[data-blocks-saving]:focus"));
    expect((await colleague.read(path)).alerts).toEqual([]);
    await leave(screen);

    const texts = { headline: "Stay in, the school too", instruction: "Close windows", geometry: square(1) };
    const alert = await colleague.create(`${path}/alerts`, texts);
    await button(page, /^Update: Stay in/).click();
    await dialog.getByLabel("Instruction, English").fill("Close windows and doors");
    await colleague.create(`/alerts/${alert.id}/update`, { ...texts, response: "Evacuate", headline: "Leave now" });
    await see(dialog.getByRole("alert").getByText("Leave now"));
    expect(await dialog.getByLabel("Headline, English").inputValue()).toBe(texts.headline);
    await leave(screen);

    await tab("Casualties");
    await button(page, "Enter figures").click();
    await dialog.getByLabel("Seriously injured").fill("17");
    const survivor = await openIncident(colleague, { location: HOUSE });
    await colleague.do(`${path}/merge`, { intoId: survivor.id });
    await see(page.getByText("What you hadn't saved is kept"));
    await button(page, "Enter figures").click();
    expect(await dialog.getByLabel("Seriously injured").inputValue()).toBe("17");
  });

  it("saves no abandoned tick with a later password reset, and no timer that it can't read", async () => {
    const { id } = await admin.create("/users", { username: "forgetful", name: "Forgetful", role: "viewer" });
    const screen = await open("/admin/users");
    const { page, dialog } = screen;
    await button(page, "Edit: Forgetful").click();
    await dialog.getByLabel("Disabled").check();
    await leave(screen);
    await button(page, "Edit: Forgetful").click();
    await see(dialog.getByText("You left changes unsaved"));
    await dialog.getByLabel(/^Password/).fill("another horse");
    await save(screen);
    const { items } = await admin.read("/users");
    expect(items.find((user) => user.id === id)).toMatchObject({ hasPassword: true, disabled: false });

    await page.getByRole("tab", { name: "Timers" }).click();
    const { callWaitSeconds } = await admin.read("/settings");
    await page.getByLabel("An unprocessed call").fill("2,5");
    await page.getByLabel("A team's silence").fill("240");
    await page.keyboard.press("Enter");
    await expect.poll(() => admin.read("/settings")).toMatchObject({ callWaitSeconds, silenceSeconds: 240 });
  });
});
