import { readFileSync } from "node:fs";
import { afterAll, describe, expect, it, vi } from "vitest";
import { formTeam, point } from "../apps/api/src/testing/factories.ts";
import { at, gridXml } from "../apps/api/src/testing/maps.ts";
import { startReceiver } from "../apps/api/src/testing/receiver.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { capAlert, ECALL_V3 } from "../packages/formats/src/testing/messages.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("a desk with a phone system", async () => {
  if (!hasBrowser) return;
  const { admin, db, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const newPage = await startBrowser(url);
  const publisher = await startReceiver();
  afterAll(publisher.close);
  await admin.upload("/imports/map", gridXml()).expect(200);

  const post = (number, state, desk) => admin.do("/phone-events", { phoneCallId: number, number, state, desk });
  const locate = (number, [lon, lat]) =>
    admin
      .upload(
        `/caller-locations?number=${number}`,
        `location_latitude=${lat}&location_longitude=${lon}&location_accuracy=15`,
      )
      .expect(200);
  const soon = (check) => vi.waitFor(check, 15_000);

  async function openDesk(role = "dispatcher", path = "/") {
    const page = await newPage();
    const { id } = await signedIn(page, admin, role);
    const { username } = await db("users").where({ id }).first();
    await page.goto(path);
    await see(page.locator("[data-link=live]"));
    return { page, username, fix: page.getByRole("status", { name: "Caller's location" }) };
  }

  it("takes a located call from answered to dispatched in five keys besides its type", async () => {
    const team = await formTeam(admin, { location: point(...at(0, 0)) });
    await admin
      .create("/calls", { caller: { phone: "0600000001" }, type: "fall", hazards: "Dog" })
      .then(({ id }) => admin.do(`/calls/${id}/dismiss`, { reason: "referred" }));
    const { page, fix } = await openDesk();
    await locate("0600000001", at(3, 4));
    await post("+31600000001", "ringing");
    await button(page, "Set desk").click();
    await page.getByLabel("This desk's name").fill("7");
    await page.keyboard.press("Escape");
    await post("+31600000001", "answered", "7");
    await see(fix.getByText(/Column 3/));
    await see(fix.getByText(/±.15.m/));
    await see(region(page, "Earlier calls from this number").getByText("Dog"));
    await expectAccessible(page);

    await page.keyboard.press("F4");
    await page.keyboard.type("container");
    for (const key of ["Enter", "Control+Enter", "s"]) await page.keyboard.press(key);
    await soon(async () => expect((await admin.read(`/teams/${team.id}`)).status).toBe("assigned"));
    const { incidents, calls } = await admin.read("/picture");
    expect([incidents, calls]).toMatchObject([
      [{ location: point(...at(3, 4)) }],
      [{ caller: { phone: "+31600000001" } }],
    ]);

    await locate("0600000001", at(6, 4));
    await see(fix.getByText("from the chosen place"));
    expect((await admin.read("/picture")).incidents[0].location).toEqual(point(...at(3, 4)));
    await page.keyboard.press("F4");
    await soon(async () => expect((await admin.read("/picture")).incidents[0].location).toEqual(point(...at(6, 4))));
    await post("+31600000001", "ended");
  });

  it("leaves a form in use alone, and gives the answered call to the next new one", async () => {
    const { page, username } = await openDesk();
    await page.keyboard.press("n");
    await page.getByLabel("Description").fill("Half a story");
    await post("0600000002", "answered", username);
    await see(region(page, "Phone").getByText("At your desk"));
    await page.keyboard.type(" more");
    expect(await page.getByLabel("Description").inputValue()).toBe("Half a story more");
    await page.reload();
    await button(region(page, "Phone"), /0600000002/).click();
    await see(page.getByText("Half a story more").and(page.locator("p")));
    expect(await page.getByRole("textbox", { name: "Phone" }).inputValue()).toBe("0600000002");
    await post("0600000002", "ended");
  });

  it("opens an eCall's own call when its voice call is answered", async () => {
    const { page, username } = await openDesk();
    const { callId } = (await admin.upload("/caller-locations?number=0600000003", ECALL_V3)).body;
    await post("0600000003", "answered", username);
    await see(page.getByText("high-voltage battery"));
    expect(new URL(page.url()).searchParams.get("call")).toBe(String(callId));
    await post("0600000003", "ended");
  });

  it("closes a call-back with a reason", async () => {
    const { page } = await openDesk();
    await post("0600000004", "ended");
    await button(page, "Take 0600000004 off the call-back list").click();
    await page.getByRole("menuitem", { name: "Couldn't be reached" }).click();
    await region(page, "Phone").waitFor({ state: "detached" });
  });

  it("gets a lost caller's position and photo from a page in the caller's language", async () => {
    const { page, fix } = await openDesk("dispatcher", "/?call=new");
    await button(page, "Lost caller").click();
    await page.getByRole("menuitem", { name: "Read it out" }).click();
    const link = await page.getByText(/\/l\/\w{3}-/).textContent();

    const [longitude, latitude] = at(9, 7);
    const phone = await newPage({
      locale: "pl-PL",
      geolocation: { longitude, latitude, accuracy: 9 },
      permissions: ["geolocation"],
    });
    await phone.goto(link);
    await see(page.getByText(/^Opened/));
    expect(await fix.count()).toBe(0);
    await button(phone, "Udostępnij moją lokalizację").click();
    await see(phone.getByText("Lokalizacja została wysłana"));
    await phone
      .locator("input")
      .setInputFiles({ name: "a.png", mimeType: "image/png", buffer: readFileSync("apps/web/public/icon-192.png") });
    await see(page.getByAltText("Photo from the caller"));
    await expectAccessible(phone);

    await see(fix.getByText("Shared by the caller"));
    await page.keyboard.press("F4");
    await page.keyboard.type("missing");
    for (const key of ["Enter", "Control+Enter"]) await page.keyboard.press(key);
    await soon(async () =>
      expect((await admin.read("/picture")).photos).toMatchObject([{ caption: "From the caller", format: "jpeg" }]),
    );

    await phone.goto("/l/wrong");
    await see(phone.getByText("Ten link już nie działa"));
  });

  it("shows a feed's warning, starts a surge from it, and says when the feed fails", async () => {
    const area = "<polygon>0,10 0,10.01 0.01,10.01 0,10</polygon>";
    publisher.answer = () => [200, {}, capAlert("a", { headline: "Gales", area })];
    const { page } = await openDesk("admin", "/admin/feeds");
    await button(page, "Add a feed").click();
    await page.getByRole("combobox", { name: "Kind" }).click();
    await page.getByRole("option", { name: "Warnings" }).click();
    await page
      .getByRole("dialog")
      .getByLabel(/^Address/)
      .first()
      .fill(publisher.url);
    await button(page, "Add").click();
    await see(page.getByText("messages: 1"));
    publisher.answer = () => 503;
    await button(page, /^Fetch now/).click();
    await see(page.getByText("HTTP 503"));

    await page.goto("/");
    await see(page.getByText("Warnings: not updated since"));
    await button(page, "1 warning").click();
    await button(page.getByRole("article"), /surge/).click();
    await button(page.getByRole("dialog", { name: /surge/ }), /^Declare/).click();
    await soon(async () =>
      expect((await admin.read("/surges")).items).toMatchObject([{ name: "Gales", geometry: { type: "Polygon" } }]),
    );
  });
});
