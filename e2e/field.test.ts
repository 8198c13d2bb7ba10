import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";
import { lineTo } from "./line.ts";

const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

describe.skipIf(!hasBrowser)("the field page", async () => {
  if (!hasBrowser) return;
  const { admin, dispatcher, url, db } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  await admin.upload(
    "/imports/map",
    osmXml({ ways: [[{ highway: "residential", name: "Long Street" }, [0, 0], [20, 0]]] }),
  );
  const newPage = await startBrowser(url);

  async function crew(options) {
    const phone = await newPage({ ...PHONE, ...options });
    const user = await signedIn(phone, admin, "field");
    return { phone, team: await formTeam(dispatcher, { memberIds: [user.id], location: point(...at(1, 0)) }) };
  }

  async function crewAndDesk(options) {
    const { phone, team } = await crew(options);
    const desk = await newPage();
    await signedIn(desk, admin, "dispatcher");
    return { phone, desk, team };
  }

  async function sendOut(team) {
    const facts = { address: "Long Street 19", description: "Smoke from the roof", hazards: "Gas bottles" };
    const incident = await openIncident(dispatcher, { location: point(...at(19, 0)), ...facts });
    await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id });
    return incident;
  }

  const stored = (phone) => phone.evaluate(() => navigator.serviceWorker.ready.then(() => true));

  it("takes two statuses without a connection, survives a reload, and gives the desk their true times", async () => {
    const connection = await lineTo(url);
    const { phone, desk, team } = await crewAndDesk({ baseURL: connection.url });
    // The phone's clock is an hour slow.
    await phone.context().clock.setSystemTime(Date.now() - 3_600_000);
    await phone.goto("/");
    await see(phone.getByRole("heading", { name: "No job" }));
    const incident = await sendOut(team);
    await see(phone.getByRole("alert").getByText("New job"));
    for (const words of ["Long Street 19", "Smoke from the roof", "Gas bottles", /Arrival \d\d:\d\d/, "2.0 km"])
      await see(phone.getByText(words));
    await expectAccessible(phone);
    await stored(phone);

    connection.cut();
    await phone.context().setOffline(true);
    const pressedMs = [];
    for (const status of ["En route", "On scene"]) {
      await button(phone, status).tap({ trial: true });
      const beforeMs = Date.now();
      await button(phone, status).tap();
      pressedMs.push([beforeMs, Date.now()]);
    }
    await phone.reload();
    for (const words of ["No connection", /This is from/, "Long Street 19", "2 items waiting to be sent"])
      await see(phone.getByText(words));
    await see(button(phone, "Available"));
    await desk.goto(`/?incident=${incident.id}`);
    await see(region(desk, "Log").getByText(`${team.callSign} assigned`));
    expect((await dispatcher.read(`/teams/${team.id}`)).status).toBe("assigned");

    const backMs = Date.now();
    connection.mend();
    await phone.context().setOffline(false);
    for (const [index, status] of ["en route", "on scene"].entries()) {
      const line = region(desk, "Log")
        .getByRole("listitem")
        .filter({ hasText: `${team.callSign} ${status}` });
      const shownMs = Date.parse(await line.locator("time").getAttribute("datetime"));
      // The phone knows the server's clock to within half of a round trip.
      expect(shownMs).toBeGreaterThan(pressedMs[index][0] - 1500);
      expect(shownMs).toBeLessThan(Math.min(pressedMs[index][1] + 1500, backMs));
    }
    await phone.getByText("No connection").waitFor({ state: "hidden" });
  });

  it("shows what the server refuses, and sends the rest once, also when an answer is lost", async () => {
    const { phone, desk, team } = await crewAndDesk({ serviceWorkers: "block" });
    await phone.goto("/field");
    await see(button(phone, "At station"));
    await phone.route("**/api/**", (route) => route.abort());
    const incident = await sendOut(team);
    await button(phone, "At station").tap();
    await button(phone, "Emergency").tap();
    await button(phone, "Send the signal").tap();
    await see(phone.getByText("NOT SENT"));

    await desk.goto("/incidents");
    await phone.unrouteAll();
    await see(region(phone, "Not accepted").getByText(/already assigned/));
    await see(phone.getByText("Nobody has acknowledged it yet"));
    await see(desk.getByRole("alert").getByText(`Emergency signal from ${team.callSign}`));
    await expectAccessible(desk);
    await button(desk, "Acknowledge").click();
    await see(phone.getByText(/acknowledged by/));

    await phone.route("**/reports", (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await button(phone, "Report").tap();
    await phone.getByRole("textbox").fill("Fire is out");
    await button(phone, "Send").tap();
    await see(region(phone, "Newest word").getByText("Fire is out"));
    expect((await dispatcher.read(`/incidents/${incident.id}`)).reports).toHaveLength(1);
  });

  it("shares the phone's position, from which the desk is offered the arrival, and announces a change", async () => {
    const { phone, desk, team } = await crewAndDesk({ permissions: ["geolocation"] });
    const incident = await sendOut(team);
    await phone.goto("/field");
    await button(phone, "Seen").tap();
    await button(phone, "Seen").waitFor({ state: "detached" });
    await dispatcher.patch(`/incidents/${incident.id}`, { hazards: "Gas bottles, and a dog" }).expect(200);
    await see(phone.getByRole("alert").filter({ hasText: "Job changed" }).getByText("Hazards"));

    const [longitude, latitude] = at(19, 0);
    await phone.context().setGeolocation({ longitude, latitude });
    await phone.getByRole("switch", { name: "Share this phone's position" }).tap();
    await desk.goto("/");
    await button(region(desk, "Arrivals to confirm"), /^Confirm on scene/).click();
    await see(phone.getByRole("status").getByText("On scene"));
  });

  it("enrols a tracker by QR code, and imports and exports a track from the desk", async () => {
    const { desk, team } = await crewAndDesk();
    await desk.goto(`/?team=${team.id}`);
    await button(desk, `Tracker ${team.callSign}`).click();
    await button(desk, "Enrol a tracker").click();
    await see(desk.getByRole("img", { name: "QR code for Traccar Client" }));
    await fetch(`${await desk.locator("code").first().innerText()}&lat=0&lon=0&batt=55`);
    for (const words of ["55%", "At 0,0"]) await see(desk.getByText(words));
    await expectAccessible(desk);
    await desk.keyboard.press("Escape");

    await button(desk, `Track ${team.callSign}`).click();
    const buffer = Buffer.from(`time,lat,lon\n${new Date(Date.now() - 600_000).toISOString()},0.001,10.002`);
    await desk.locator("input[type=file]").setInputFiles({ name: "log.txt", mimeType: "text/plain", buffer });
    await button(desk, "Import").click();
    await see(desk.getByText("Fixes imported: 1. Skipped: 0."));
    const [download] = await Promise.all([desk.waitForEvent("download"), button(desk, "GPX").click()]);
    expect(await text(await download.createReadStream())).toContain('lat="0.001" lon="10.002"');
  });

  it("takes counts and a symbol without a connection, and adds them to the shared picture", async () => {
    const { phone, team } = await crew();
    const path = `/incidents/${(await sendOut(team)).id}`;
    await phone.goto("/field");
    await see(button(phone, "Casualties"));
    await phone.context().setOffline(true);
    await button(phone, "Casualties").tap();
    for (let taps = 0; taps < 2; taps++) await button(phone, "Trapped +1").tap();
    await expectAccessible(phone);
    await button(phone, "Send").tap();
    for (const name of ["Symbol", "Gas leak", "Place it"]) await button(phone, name).tap();
    await see(phone.getByText("2 items waiting to be sent"));

    await phone.context().setOffline(false);
    await expect
      .poll(async () => (await admin.read(`${path}/drawings`)).items)
      .toMatchObject([{ type: "gas-leak", geometry: point(...at(1, 0)) }]);
    expect((await admin.read(path)).counts).toEqual({
      trapped: expect.objectContaining({ value: 2, source: team.callSign }),
    });
  });

  /** Taps the same spot twice, as a glove does. The times are given, so that a busy machine can't draw them apart. */
  async function doubleTap(phone, name) {
    const target = button(phone, name);
    await target.tap({ trial: true });
    const { x, y, width, height } = await target.boundingBox();
    const touches = await phone.context().newCDPSession(phone);
    const firstS = Date.now() / 1000;
    for (const timestamp of [firstS, firstS + 0.2]) {
      const touchPoints = [{ x: x + width / 2, y: y + height / 2 }];
      await touches.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints, timestamp });
      await touches.send("Input.dispatchTouchEvent", {
        type: "touchEnd",
        touchPoints: [],
        timestamp: timestamp + 0.05,
      });
      await phone.evaluate(() => new Promise(requestAnimationFrame));
    }
    // The next tap is one of its own.
    await phone.waitForTimeout(800);
  }

  it("takes a double tap as one, undoes a status, and keeps an unsent report with its job", async () => {
    const { phone, team } = await crew();
    const first = await sendOut(team);
    await dispatcher.do(`/teams/${team.id}/status`, { status: "on-scene" });
    await phone.goto("/field");
    await doubleTap(phone, "Emergency");
    await doubleTap(phone, "Send the signal");
    await see(phone.getByText("Nobody has acknowledged it yet"));
    expect(await phone.locator("header").getByRole("status").innerText()).toContain("On scene");

    await button(phone, "Available").tap();
    await button(phone, "Undo").tap();
    // A busy phone runs its timers late, and Back must still close the sheet.
    await phone.evaluate(() => {
      const onTime = window.setTimeout;
      window.setTimeout = (run, delayMs = 0) => onTime(run, delayMs + 1000);
      addEventListener("popstate", () => Object.assign(window, { setTimeout: onTime }));
    });
    await button(phone, "Report").tap();
    await phone.getByRole("textbox").fill("Roof is out");
    await phone.goBack();
    expect(phone.url()).toContain("/field");
    await phone.getByRole("dialog").waitFor({ state: "detached" });
    expect((await dispatcher.read(`/teams/${team.id}`)).status).toBe("on-scene");

    await dispatcher.do(`/teams/${team.id}/status`, { status: "available" });
    const second = await sendOut(team);
    await see(phone.getByText(`#${second.id}`));
    await button(phone, "Report").tap();
    expect(await phone.getByRole("textbox").inputValue()).toBe("");
    await button(phone, `Unsent report for #${first.id}`).tap();
    await doubleTap(phone, "Send");
    await expect
      .poll(async () => (await admin.read(`/incidents/${first.id}`)).reports)
      .toMatchObject([{ text: "Roof is out" }]);
    expect(await phone.locator("header").getByRole("status").innerText()).toContain("Assigned");
  });

  it("rings beside the whole picture, shows an unsent signal at the sign-in, and signs out offline", async () => {
    const { phone, team } = await crew({ serviceWorkers: "block" });
    // Safari on iOS 16.4, the oldest browser that is supported, lacks these.
    await phone.addInitScript(() => {
      for (const [owner, ...names] of [
        [AbortSignal, "any"],
        [Object, "groupBy"],
        [Map, "groupBy"],
        [Promise, "withResolvers", "try"],
        [URL, "canParse", "parse"],
        [Set.prototype, "union", "intersection", "difference", "isSubsetOf"],
        [window, "requestIdleCallback", "Temporal"],
      ])
        for (const name of names) delete owner[name];
    });
    await phone.goto("/field");
    await see(phone.getByRole("heading", { name: "No job" }));
    await button(phone, "Menu").tap();
    await phone.getByRole("menuitem", { name: "The whole picture" }).tap();
    await see(region(phone, "Details"));
    await sendOut(team);
    await see(phone.getByRole("alert").getByText("New job"));

    await phone.route("**/signals", (route) => route.abort());
    await button(phone, "Emergency").tap();
    await button(phone, "Send the signal").tap();
    await db("credentials").where({ kind: "session" }).delete();
    await see(phone.getByText(/NOT SENT.*Sign in to send it/));
    await phone.unrouteAll();
    await phone.getByLabel("User name").fill((await db("users").orderBy("id", "desc").first()).username);
    await phone.getByLabel(/^Password/).fill("correct horse");
    await button(phone, "Sign in").tap();
    await see(phone.getByText("Nobody has acknowledged it yet"));

    await phone.goto("/field");
    await see(phone.getByText("Long Street 19"));
    await phone.context().setOffline(true);
    await button(phone, "Menu").tap();
    await phone.getByRole("menuitem", { name: "Sign out" }).tap();
    await see(button(phone, "Sign in"));
    expect(await phone.evaluate(() => JSON.stringify(localStorage))).not.toContain("Long Street");
  });
});
