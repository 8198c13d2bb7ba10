import { afterEach, describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, startBrowser, WEB_FOLDER } from "./browser.ts";

const house = (street, number, spot) => [
  { "addr:street": street, "addr:housenumber": number, "addr:city": "Testdorp" },
  spot,
];

/** A canal runs north to south under the bridge. The only other way across is a loop to the south. */
const TOWN = osmXml({
  ways: [
    [{ highway: "residential", name: "Schoolstraat" }, [0, 0], [3, 0]],
    [{ highway: "residential", name: "Schoolstraat", bridge: "yes" }, [3, 0], [4, 0]],
    [{ highway: "residential", name: "Schoolstraat" }, [4, 0], [8, 0], [12, 0]],
    [{ highway: "residential", name: "Zuidweg" }, [0, 0], [0, -6], [8, -6]],
    [{ highway: "residential", name: "Molenweg" }, [8, -6], [8, 0]],
    [{ highway: "residential", name: "Noordweg" }, [12, 0], [12, 60]],
  ],
  nodes: [
    ...Array.from({ length: 9 }, (_, index) => house("Schoolstraat", index + 1, [5.5 + index / 4, 0.1])),
    house("Noordweg", 1, [12.1, 59]),
  ],
});

const THE_BRIDGE = at(3.5, 0).toReversed().join("/");
const EAST_OF_THE_BRIDGE = point(...at(5, 0));
const ACROSS_THE_CANAL = point(...at(0, 0));
const ON_THE_SAME_SIDE = point(...at(12, 0));
const FAR_NORTH = point(...at(12, 60));

describe.skipIf(!hasBrowser)("dispatching in a town with a bridge", async () => {
  if (!hasBrowser) return;
  const server = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  const { admin, dispatcher: colleague } = server;
  await admin.upload("/imports/map", TOWN).expect(200);
  const account = { username: "desk", password: "correct horse" };
  await admin.create("/users", { ...account, name: "First desk", role: "admin" });
  const newPage = await startBrowser(server.url);

  async function openDesk(path = "/") {
    const page = await newPage({ drawsMap: path.includes("#") });
    await page.request.post("/api/sign-in", { data: account });
    await page.goto(path);
    await see(page.getByText("Live", { exact: true }));
    await see(region(page, "Details").getByRole("heading"));
    return page;
  }

  afterEach(async () => {
    const { teams, drawings } = await colleague.read("/picture");
    for (const { id } of teams) await colleague.do(`/teams/${id}/status`, { status: "out-of-service" });
    for (const { id } of drawings) await colleague.delete(`/drawings/${id}`);
  });

  it("makes one incident with two services of three calls about one crash, and sends its plan with one key", async () => {
    for (const type of ["ambulance", "police-car"]) await formTeam(colleague, { type, location: ON_THE_SAME_SIDE });
    const page = await openDesk();
    const { keyboard } = page;
    async function typeCall(address, type, cars) {
      await button(page, /New call/).click();
      await keyboard.type(`${address}\n${type}\n`);
      await see(page.getByText(/0\.000\d+, 10\.00/));
      if (cars) await button(page, "Hazards, vehicles, people and more").click();
      for (let count = 0; count < cars; count++) await button(page, "Add a vehicle").click();
    }

    await typeCall("schoolstraat 9", "damage only", 2);
    await keyboard.press("Control+Enter");
    await see(page.getByText("1 call"));

    await typeCall("schoolstraat / molenweg", "with injury", 2);
    await see(region(page, "Probably the same as").getByText(/m away · similar type/));
    await expectAccessible(page);
    await keyboard.press("F2");
    await see(page.getByText("2 calls"));

    await colleague.create("/calls", {
      type: "collision-injury",
      originator: "vehicle",
      sourceSystem: "eCall",
      location: point(...at(7.8, 0)),
    });
    await button(region(page, "Urgent"), /eCall/).click();
    await see(region(page, "Urgent").getByText("First desk"));
    await keyboard.press("F2");
    await see(page.getByText("3 calls"));

    await see(button(region(page, "Response plan"), /Send all/));
    await keyboard.press("s");
    await expect.poll(() => region(page, "In progress").getByRole("img", { name: "Assigned" }).count()).toBe(2);
    expect((await colleague.read("/incidents")).items).toMatchObject([
      {
        calls: [{}, {}, {}],
        vehicles: [{ type: "car" }, { type: "car" }],
        actions: [{ kind: "police", priority: "P1" }, { kind: "medical-road" }],
      },
    ]);
  });

  it("recommends another team when a bridge is closed, and reroutes the one that is under way", async () => {
    const [, , sent] = [
      await formTeam(colleague, { callSign: "Across", location: ACROSS_THE_CANAL }),
      await formTeam(colleague, { callSign: "Same side", location: ON_THE_SAME_SIDE }),
      await formTeam(colleague, { callSign: "Under way", location: ACROSS_THE_CANAL }),
    ];
    const incident = await openIncident(colleague, {
      location: EAST_OF_THE_BRIDGE,
      actions: [{ kind: "fire" }, { kind: "fire" }],
    });
    await colleague.create(`/actions/${incident.actions[0].id}/assignments`, { teamId: sent.id });
    await colleague.do(`/teams/${sent.id}/status`, { status: "en-route" });

    const page = await openDesk(`/?incident=${incident.id}#17/${THE_BRIDGE}`);
    const fastest = page.getByRole("list", { name: "Fastest teams" }).getByRole("listitem").first();
    await see(fastest.getByText("Across"));
    // At 30 km/h, 556 m over the bridge take 67 s, and 2,557 m round the loop take 307 s, and 4 s for a turn.
    await see(page.getByText("ETA 1:07"));

    await button(page, "Block a road").click();
    await page.getByRole("menuitem", { name: "At a point" }).click();
    // The tool ignores clicks until the map has loaded, and once the dialog is open it covers the map.
    const clickMap = () =>
      page
        .locator("canvas")
        .click({ timeout: 2000 })
        .catch(() => {});
    await expect.poll(() => clickMap().then(() => page.getByRole("dialog").count())).toBe(1);
    await button(page.getByRole("dialog"), "Block").click();

    await see(fastest.getByText("Same side"));
    await see(page.getByText("ETA 5:11"));
    await see(page.getByText(/4:04 later, round a closure/));
    await see(region(page, "Urgent").getByText(/\+4:04/));
  });

  it("opens a gap in the coverage when a team is sent, and moves another to close it", async () => {
    const station = (name, location) => admin.create("/places", { name, location, type: "station", service: "fire" });
    const campus = await station("Campus", ON_THE_SAME_SIDE);
    const north = await station("North", FAR_NORTH);
    await formTeam(colleague, { callSign: "Campus pump", stationId: campus.id, location: undefined });
    await formTeam(colleague, { callSign: "North pump", stationId: north.id, location: undefined });
    const { id } = await openIncident(colleague, { location: EAST_OF_THE_BRIDGE });

    const page = await openDesk(`/?incident=${id}#13/${THE_BRIDGE}`);
    await button(page, "Coverage").click();
    const card = region(page, "Coverage");
    await card.getByLabel("Time to be on scene").selectOption("300");
    const share = async () => Number.parseInt(await card.getByText(/% of addresses/).innerText(), 10);
    await expect.poll(share).toBeGreaterThan(75);
    await button(page, "Assign Campus pump").click();
    await expect.poll(share).toBeLessThan(40);

    await see(card.getByText(/North pump → Campus\s*Gains [\d,]+ addresses/));
    await button(card, "Move").click();
    await button(region(page, "Teams"), /North pump/).click();
    await see(button(page, "Send home"));
  });

  it("keeps both changes and the half-typed text when two people edit one incident", async () => {
    const { id } = await openIncident(colleague, { location: FAR_NORTH, description: "Smoke." });
    const one = await openDesk(`/?incident=${id}`);
    const two = await openDesk(`/?incident=${id}`);
    for (const page of [one, two]) await button(page, "Edit the incident").click();
    await one.getByLabel("Description").fill("Smoke. Dog ins");
    await two.getByLabel("Title").fill("Shed fire");
    await two.getByLabel("Description").fill("Smoke. Gas bottles.");
    await button(two, "Save").click();

    await see(one.getByRole("alert").filter({ hasText: "“Description” was changed" }).getByText("Smoke. Gas bottles."));
    await one.keyboard.type("ide.");
    await button(one, "Keep both").click();
    await button(one, "Save").click();
    await see(region(two, "Details").getByText("Dog inside."));
    expect(await colleague.read(`/incidents/${id}`)).toMatchObject({
      title: "Shed fire",
      description: "Smoke. Dog inside.\nGas bottles.",
    });
  });

  it("sends no team for letters that were meant for a form", async () => {
    await formTeam(colleague, { location: FAR_NORTH });
    const { id } = await openIncident(colleague, { location: FAR_NORTH });
    const page = await openDesk(`/?incident=${id}`);
    await see(button(region(page, "Response plan"), /^Send/));
    await button(page, "Edit the incident").click();
    await button(page, "Add a vehicle").click();
    await page.keyboard.type("bus");
    await button(page, "Save").click();
    await see(region(page, "Details").getByRole("definition").getByText("Bus"));

    await button(page, /New call/).click();
    await page.keyboard.type("half a call");
    await page.reload();
    await button(page, "Start afresh").click();
    await page.keyboard.type("kerkstraat 12");
    expect(await page.getByLabel("Address").first().inputValue()).toBe("kerkstraat 12");
    expect((await colleague.read(`/incidents/${id}`)).assignments).toEqual([]);
  });

  it("keeps my notes and my focus when a colleague deals with the call that I am typing in", async () => {
    const call = await colleague.create("/calls", { type: "gas-leak", location: FAR_NORTH, description: "Hissing" });
    const page = await openDesk(`/?call=${call.id}`);
    await page.getByLabel("Your notes").pressSequentially("Child inside, ");
    const { id } = await openIncident(colleague, { location: FAR_NORTH, callIds: [call.id] });
    await see(page.getByText(`part of incident #${id}`));
    await page.keyboard.type("knife");
    await page.keyboard.press("Control+Enter");
    await expect
      .poll(async () => (await colleague.read(`/incidents/${id}`)).description)
      .toBe("Hissing\nChild inside, knife");
  });

  it("finds a phone number and takes a typed status, flags what is overdue, and enters a report afterwards", async () => {
    const hourAgo = new Date(Date.now() - 3_600_000).toISOString();
    const { id: callId } = await colleague.create("/calls", { caller: { phone: "06 0000 4321" }, receivedAt: hourAgo });
    const job = {
      title: "By phone",
      startedAt: hourAgo,
      callIds: [callId],
      actions: [{ kind: "fire" }, { kind: "police" }],
    };
    const { incident } = await dispatchTeam(colleague, { ...job, location: FAR_NORTH, team: { callSign: "15-0131" } });
    const page = await openDesk();
    async function find(text, finding) {
      await page.keyboard.press("Control+k");
      await page.getByRole("textbox", { name: "Search" }).fill(text);
      await see(page.locator("[data-action][data-selected]").getByText(finding));
      await page.keyboard.press("Enter");
      await page.getByRole("dialog").waitFor({ state: "detached" });
    }
    await find("0600004321", /By phone/);
    await find("150131 on sc", "15-0131 → On scene");
    await see(button(region(page, "Details"), "On scene"));

    await button(page, /overdue/).click();
    await page.getByRole("menuitem", { name: `#${incident.id} Police still has no team` }).click();

    await button(page, "Enter afterwards").click();
    const then = new Date(Date.now() - 1_800_000);
    const [date, time] = then.toLocaleString("sv-SE", { timeZone: "Europe/Amsterdam" }).split(" ");
    await page.getByLabel("Time, date").fill(date);
    await page.getByLabel("Time", { exact: true }).fill(time);
    await button(region(page, "Police"), "Report").click();
    await page.getByLabel("Progress report").fill("From paper");
    await button(page.getByRole("dialog"), "Add").click();
    await see(region(page, "Police").getByText(`${time} From paper`));
    await expectAccessible(page);
  });
});
