import { afterAll, describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { gatewayAt, startReceiver } from "../apps/api/src/testing/receiver.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";
import { lineTo } from "./line.ts";

const PHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

describe.skipIf(!hasBrowser)("reaching people", async () => {
  if (!hasBrowser) return;
  const { admin, dispatcher, coordinator, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  await admin.upload("/imports/map", osmXml({ ways: [[{ highway: "residential" }, [0, 0], [20, 0]]] })).expect(200);
  const newPage = await startBrowser(url);
  const peer = await startReceiver();
  afterAll(peer.close);
  const SCENE = { location: point(...at(19, 0)), address: "Long Street 19" };

  async function openDesk(path, role = "dispatcher") {
    const desk = await newPage();
    await signedIn(desk, admin, role);
    await desk.goto(path);
    return desk;
  }

  /** A phone whose user leads a team at a fire, where a second team works too. */
  async function crewOnScene(options) {
    const phone = await newPage({ ...PHONE, ...options });
    const { id: leaderId } = await signedIn(phone, admin, "field");
    const job = await dispatchTeam(dispatcher, { team: { leaderId }, ...SCENE, description: "Smoke. ".repeat(200) });
    const other = await formTeam(dispatcher);
    await dispatcher.create(`/actions/${job.action.id}/assignments`, { teamId: other.id });
    await dispatcher.do(`/teams/${job.team.id}/status`, { status: "on-scene" });
    await phone.goto("/field");
    await see(phone.getByRole("heading", { name: SCENE.address }));
    return { ...job, phone, other };
  }

  it("brings a new message into view on a scrolled phone, and says how many more wait", async () => {
    const { phone, team } = await crewOnScene({ viewport: { width: 320, height: 568 } });
    await phone.getByRole("switch").last().scrollIntoViewIfNeeded();
    for (const text of ["The gas main is open", "Coffee is here"])
      await dispatcher.create("/messages", { teamIds: [team.id], text });
    const more = phone.getByText("1 more message follows.");
    await see(more);
    await expect.poll(async () => (await more.boundingBox()).y).toBeGreaterThan(0);
  });

  it("fills a small phone with an order of two clicks, shows who hasn't heard it, and marks the crew's answer", async () => {
    const { phone, incident, other } = await crewOnScene({ viewport: { width: 320, height: 568 } });
    const desk = await openDesk(`/?incident=${incident.id}`);
    const messages = region(desk, "Messages");
    await button(messages, "Withdraw").click();
    await button(desk.getByRole("dialog"), "Withdraw").click();
    const alarm = phone.getByRole("dialog", { name: "Withdraw now" });
    await see(alarm);
    await phone.reload();
    await expect.poll(() => alarm.boundingBox()).toEqual({ x: 0, y: 0, width: 320, height: 568 });
    await expectAccessible(phone);
    await see(messages.getByText("Waiting for 2 of 2"));
    await button(alarm, "Acknowledge").tap();
    await see(messages.getByText("Waiting for 1 of 2"));
    await button(messages, other.callSign).click();
    await desk.getByRole("menuitem", { name: "Acknowledged by radio" }).click();
    await see(messages.getByText("All 2 have acknowledged"));

    await dispatcher.create("/messages", { incidentId: incident.id, kind: "roll-call" });
    await button(phone, "Someone is missing").tap();
    await see(desk.getByRole("alert").getByText(/someone of our crew is missing/));
    const mark = region(desk, "Queue").getByRole("img", { name: "1 unread from a crew" });
    await see(mark);
    await expectAccessible(desk);
    await button(messages, "Mark read").click();
    await mark.waitFor({ state: "detached" });

    await coordinator.create(`/incidents/${incident.id}/grip`, { level: 1, reason: "Collapse" });
    await coordinator.create(`/incidents/${incident.id}/briefings`, {
      part: "incident",
      text: "The roof has come down",
    });
    await dispatcher.create("/messages", { incidentId: incident.id, text: "Go to the gate" });
    await see(region(phone, "Newest word").getByText("Go to the gate"));
    await phone.getByRole("main").evaluate((main) => main.scrollTo(0, main.scrollHeight));
    const [address, main] = [
      await phone.getByRole("heading", { name: SCENE.address }).boundingBox(),
      await phone.getByRole("main").boundingBox(),
    ];
    expect(address.y).toBeCloseTo(main.y, 0);
    await button(phone, /GRIP 1/).tap();
    await see(phone.getByRole("dialog").getByText("The roof has come down"));
  });

  it("lets a leader order a roll call in two taps, and see who has answered", async () => {
    const { phone, other } = await crewOnScene();
    await button(phone, "Order").tap();
    await button(phone, "Roll call").tap();
    await see(phone.getByText(`Waiting for 1 of 1: ${other.callSign}`));
    const [{ id }] = (await dispatcher.read(`/teams/${other.id}/messages`)).items;
    await dispatcher.do(`/messages/${id}/acknowledge`, { teamId: other.id });
    await see(region(phone, "Newest word").getByText("Acknowledged"));
  });

  it("takes a photo without a connection, makes it smaller, and shows it in the log, on the Wall and in a report", async () => {
    const connection = await lineTo(url);
    const { phone, incident } = await crewOnScene({ baseURL: connection.url, drawsMap: true });
    await phone.evaluate(() => navigator.serviceWorker.ready.then(() => true));
    const original = await phone.evaluate(() =>
      Object.assign(document.createElement("canvas"), { width: 3200, height: 2400 }).toDataURL(),
    );
    connection.cut();
    await phone.context().setOffline(true);
    const file = { name: "door.png", mimeType: "image/png", buffer: Buffer.from(original.split(",")[1], "base64") };
    await phone.getByLabel("Take a photo").setInputFiles(file);
    await phone.getByLabel("Caption").fill("The back door");
    await button(phone, "Send").tap();
    await see(phone.getByText("1 item waiting to be sent"));
    await phone.reload();
    await see(phone.getByText("1 item waiting to be sent"));
    const backAt = new Date().toISOString();
    connection.mend();
    await phone.context().setOffline(false);

    const photos = async () => (await dispatcher.read(`/incidents/${incident.id}`)).photos;
    await expect
      .poll(photos)
      .toMatchObject([{ format: "jpeg", caption: "The back door", location: expect.any(Object) }]);
    expect((await photos())[0].observedAt < backAt).toBe(true);
    await phone.close();
    const desk = await openDesk("/");
    for (const path of [`/incidents/${incident.id}/log`, `/wall/${incident.id}`, `/reports/situation/${incident.id}`]) {
      await desk.goto(path);
      await expect
        .poll(() => desk.getByRole("img", { name: "The back door" }).evaluate((image) => image.naturalWidth))
        .toBe(1600);
    }
  });

  it("pages volunteers through a gateway that was set up and tested on screen, and counts their answers", async () => {
    const office = await openDesk("/admin/paging", "admin");
    await button(office, "Set up: SMS or pager").click();
    await office.getByLabel("Address").fill(peer.url);
    await office.getByLabel("Template").fill(gatewayAt(peer).template);
    await button(office.getByRole("dialog"), "Save").click();
    await see(button(office, "Turn off: SMS or pager"));

    const phone = await newPage(PHONE);
    const first = await signedIn(phone, admin, "field");
    const second = await admin.create("/users", {
      username: "second",
      name: "Second",
      role: "field",
      phone: "+31600000002",
    });
    await phone.goto("/paging");
    await phone.getByLabel("Number to page").fill("+31 6 0000 0001");
    await button(phone, "Add").tap();
    await button(phone, "Test").tap();
    await see(phone.getByText("The test was sent."));
    await expectAccessible(phone);

    const team = await formTeam(dispatcher, {
      memberIds: [first.id, second.id],
      leastCrew: 2,
      location: point(...at(1, 0)),
    });
    await office.goto(`/?team=${team.id}`);
    await phone.goto("/field");
    await button(phone, "I can't come").tap();
    await phone.getByRole("menuitem", { name: "For 2 hours" }).tap();
    await see(office.getByText("Short: 1 of 2 people. It isn't proposed."));
    await button(phone, "I am back").tap();
    await office.getByText("Short: 1 of 2 people").waitFor({ state: "detached" });

    const incident = await openIncident(dispatcher, SCENE);
    await dispatcher.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: team.id });
    await office.goto(`/?incident=${incident.id}`);
    await see(button(office, "0 of 2 coming, needs 2 more"));
    expect(await phone.getByRole("link", { name: "Navigate" }).getAttribute("href")).toMatch(/^geo:0,10\.019/);
    await button(phone, "Coming in 2 min").tap();

    const textToSecond = () =>
      peer.requests.map(({ text }) => JSON.parse(text)).find(({ to }) => to === "+31600000002");
    await expect.poll(textToSecond).toBeDefined();
    const signedOut = await newPage(PHONE);
    await signedOut.goto(textToSecond().text.split(" ").at(-1));
    await see(signedOut.getByText(SCENE.address));
    await expectAccessible(signedOut);
    await button(signedOut, "Coming in 15 min").tap();
    await see(signedOut.getByText(/You are expected in 1\d min/));
    await button(office, /2 of 2 coming, complete in 1\d min/).click();
    await see(office.getByRole("row", { name: /Second.*SMS or pager.*There at/ }));
  });

  it("reports from its service worker that a pushed page was received", async () => {
    const phone = await newPage({ ...PHONE, permissions: ["notifications"] });
    const { id } = await signedIn(phone, admin, "field");
    await phone.goto("/reference");
    await phone.evaluate(() =>
      navigator.serviceWorker.register("/service-worker.js", { scope: "/field" }).then(() => true),
    );
    const { incident } = await dispatchTeam(dispatcher, { team: { memberIds: [id], leastCrew: 1 } });
    const [{ secret }] = (await (await phone.request.get("/api/pages")).json()).items;

    const devTools = await phone.context().newCDPSession(phone);
    const registrations = [];
    devTools.on("ServiceWorker.workerVersionUpdated", ({ versions }) =>
      registrations.push(...versions.filter(({ status }) => status === "activated")),
    );
    await devTools.send("ServiceWorker.enable");
    await expect.poll(() => registrations.length).toBeGreaterThan(0);
    const data = JSON.stringify({ title: "P1", body: "Can you come?", secret, actions: [] });
    await devTools.send("ServiceWorker.deliverPushMessage", {
      origin: url,
      registrationId: registrations[0].registrationId,
      data,
    });
    await expect
      .poll(async () => (await dispatcher.read(`/incidents/${incident.id}`)).pages)
      .toMatchObject([{ receivedAt: expect.any(String), seenAt: null }]);
  });

  it("adds a webhook, shows its secret once, and tests it", async () => {
    const office = await openDesk("/admin/webhooks", "admin");
    await button(office, "Add a webhook").click();
    await office.getByLabel("Address").fill(`${peer.url}/hook`);
    await button(office.getByRole("dialog"), "Add").click();
    await see(office.getByText(/^whsec_/));
    await office.keyboard.press("Escape");
    await button(office, /^Test: /).click();
    await see(office.getByText("The test arrived."));
    await button(office, /^Log: /).click();
    await see(office.getByRole("row", { name: /webhook\.test Delivered/ }));
  });
});
