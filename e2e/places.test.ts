import { describe, expect, it } from "vitest";
import { point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

const motorway = { highway: "motorway", ref: "A77" };
const house = (city, spot) => [{ "addr:street": "Molenweg", "addr:housenumber": "7", "addr:city": city }, spot];
const post = (distance, spot) => [{ highway: "milestone", ref: "A77", distance }, spot];

const MAP = osmXml({
  ways: [
    [motorway, [0, 0], [40, 0]],
    [motorway, [40, 0.3], [0, 0.3]],
    [{ highway: "residential", name: "Molenweg" }, [0, 5], [10, 5]],
  ],
  nodes: [house("Oostdorp", [2, 5.1]), house("Westdorp", [2, 30]), post("5", [9, 0]), post("6", [18, 0])],
});

describe.skipIf(!hasBrowser)("finding a place", async () => {
  if (!hasBrowser) return;
  const { admin, dispatcher, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  await admin.upload("/imports/map?name=village", MAP).expect(200);
  const newPage = await startBrowser(url);

  async function open(path, role = "dispatcher") {
    const page = await newPage();
    await signedIn(page, admin, role);
    await page.goto(path);
    await see(page.getByText("Live", { exact: true }));
    return page;
  }

  it("puts the words that are no address into the description, and warns of a guess", async () => {
    const page = await open("/?call=new");
    const address = page.getByLabel("Address").first();
    await address.fill("opposite molenweg 9 2nd floor");
    await see(page.getByRole("option", { name: /Molenweg 9 \(\?\).*guessed place/ }));
    await address.fill("opposite molenweg 7 oostdorp");
    await page.getByRole("option", { name: /^Molenweg 7, Oostdorp For the crew: opposite$/ }).click();
    expect([await address.inputValue(), await page.getByLabel("Description").inputValue()]).toEqual([
      "Molenweg 7, Oostdorp",
      "opposite. ",
    ]);
  });

  it("lets the dispatcher move a call on a motorway to the other carriageway", async () => {
    const page = await open("/?call=new");
    const address = page.getByLabel("Address").first();
    await address.fill("a77 re 5,0");
    await page.getByRole("option", { name: /A77 Re 5.0/ }).click();
    await page.keyboard.press("Tab");
    await page.getByText("heading west").click();
    await expect.poll(() => address.inputValue()).toBe("A77 Li 5.0");
    await expectAccessible(page);
  });

  it("shows the candidates for a posted call whose address could be in two towns", async () => {
    const { id } = await dispatcher.create("/calls", { address: "Molenweg 7" });
    const page = await open(`/?call=${id}`);
    for (const town of ["Oostdorp", "Westdorp"]) await see(page.getByRole("option", { name: `Molenweg 7, ${town}` }));
  });

  it("closes one direction from the closure's panel", async () => {
    const { id } = await dispatcher.create("/drawings", { type: "blocked-road", geometry: point(...at(5, 5)) });
    const page = await open(`/?drawing=${id}`);
    await page.getByLabel("Stops traffic").selectOption("heading east");
    await expect.poll(async () => (await admin.read("/picture")).drawings[0].headingDeg).toBe(90);
  });

  it("sets a speed without siren, and removes a map after asking", async () => {
    const page = await open("/admin/drive-times", "admin");
    await page.getByText("Speeds without lights and siren").click();
    await page.locator("details").getByLabel("Motorway", { exact: true }).fill("90");
    await button(page, "Save").click();
    await expect.poll(async () => (await admin.read("/settings")).routineSpeedsKmPerH).toEqual({ motorway: 90 });

    await page.goto("/admin/maps");
    await button(page, "Remove").click();
    await button(page.getByRole("dialog"), "Remove").click();
    await expect.poll(async () => (await admin.read("/maps")).items).toEqual([]);
  });
});
