import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, region, see, signedIn, startBrowser, WEB_FOLDER } from "./browser.ts";

describe.skipIf(!hasBrowser)("hazardous substances", async () => {
  if (!hasBrowser) return;
  const { admin, coordinator, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
  await admin.upload(
    "/imports/map",
    osmXml({ ways: [[{ highway: "residential", name: "Long Street" }, [0, 0], [20, 0]]] }),
  );
  const newPage = await startBrowser(url);

  async function adviser() {
    const { id } = await openIncident(coordinator, { location: point(...at(0, 0)) });
    const page = await newPage();
    await signedIn(page, admin, "coordinator", "The adviser");
    await page.goto(`/incidents/${id}/hazmat`);
    return { page, path: `/incidents/${id}`, dialog: page.getByRole("dialog") };
  }

  async function choose(page, label, typed, option) {
    await page.getByRole("combobox", { name: label }).fill(typed);
    await page.getByRole("option", { name: option }).click();
  }

  it("gets a reading back from a phone that was offline, with its true place and time, and raises the alarm", async () => {
    const [longitude, latitude] = at(4, 0.2);
    const phone = await newPage({
      viewport: { width: 390, height: 844 },
      geolocation: { longitude, latitude },
      permissions: ["geolocation"],
    });
    const user = await signedIn(phone, admin, "field");
    const team = await formTeam(coordinator, { memberIds: [user.id], location: point(...at(15, 0)) });
    await phone.goto("/field");
    await see(phone.getByRole("heading", { name: "No job" }));

    const { page, path, dialog } = await adviser();
    await button(page, "Task by bearing").click();
    await choose(page, "Team", team.callSign, team.callSign);
    await dialog.getByLabel("From the source").fill("500");
    await dialog.getByLabel("Bearing (°)").fill("90");
    await dialog.getByLabel("Dose rate").check();
    await choose(page, "Substance", "1005", "Ammonia");
    await expectAccessible(page);
    await button(dialog, "Send the task").click();

    await button(phone.getByRole("alert").filter({ hasText: "New measurement task" }), "Seen").click();
    for (const words of ["Gas tube, Dose rate", "GEVI 268", /Arrival \d\d:\d\d/, "set by The adviser"])
      await see(phone.getByText(words));
    await button(phone, "Enter results").click();
    await phone.getByLabel("Gas tube (ppm)").fill("212,5");
    // What has been measured can be sent, also if the task is withdrawn while it is being typed.
    await coordinator.do(`/measurements/${(await admin.read(path)).measurements[0].id}/cancel`);
    await see(phone.getByText("has been withdrawn"));
    await phone.context().setOffline(true);
    await button(phone, "Send").click();
    await phone.getByLabel("Not measured: Dose rate").check();
    await phone.getByLabel("Dose rate: why not?").fill("Flat battery");
    await see(phone.getByText("The place is where this phone is"));
    await expectAccessible(phone);
    await button(phone, "Send").click();
    await see(phone.getByRole("heading", { name: "No job" }));
    const reconnectedAt = new Date().toISOString();
    await phone.context().setOffline(false);

    const alarm = page.getByRole("alert").filter({ hasText: "over the alarm level" });
    await see(alarm.getByText("Gas tube (UN 1005) 212.5 ppm"));
    await see(
      region(page, "Measurements").getByText("Gas tube (UN 1005) 212.5 ppm · Dose rate not measured: Flat battery"),
    );
    await expectAccessible(page);
    await button(alarm, "Acknowledge").click();
    await alarm.waitFor({ state: "detached" });
    const [task] = (await admin.read(path)).measurements;
    expect(task.measuredLocation.coordinates).toEqual([expect.closeTo(longitude, 6), expect.closeTo(latitude, 6)]);
    expect(Date.parse(task.completedAt)).toBeLessThan(Date.parse(reconnectedAt) + 500);
  });

  it("draws no contour in a calm or without thresholds, and lets new weather propose and never decide", async () => {
    const { page, path, dialog } = await adviser();
    await coordinator.create(`${path}/weather`, { windFromDeg: 270, windMPerS: 0.5, cloudOktas: 8 });
    await button(page, "Place on the incident").click();
    await expect.poll(() => page.getByRole("button", { name: /^Sector \d/, pressed: true }).count()).toBe(12);
    for (const sector of [1, 2]) await button(page, `Sector ${sector}`).click();
    await expect
      .poll(async () => (await admin.read(path)).templateHistory.map(({ marked }) => marked.length))
      .toEqual([12, 11, 10]);

    const plume = region(page, "Plume");
    await button(plume, "Calculate a plume").click();
    await choose(page, "Substance", "petr", "Petrol");
    await dialog.getByLabel("Release (kg/s)").fill("1,5");
    await dialog.getByLabel("Label").fill("Cloud");
    await expectAccessible(page);
    await button(dialog, "Calculate").click();
    await see(plume.getByText("this substance has no thresholds"));
    await button(plume, "New version").click();
    await choose(page, "Substance", "chloor", "Chlorine");
    await button(dialog, "Calculate").click();
    await see(plume.getByText("under 1 m/s of wind"));
    expect(await button(plume, /^Use/).count()).toBe(0);

    await coordinator.create(`${path}/weather`, { windFromDeg: 270, windMPerS: 5 });
    await button(plume, "Review a new version").click();
    expect((await admin.read(path)).plumeHistory).toHaveLength(2);
    await dialog.getByLabel("Predict ahead").fill("10");
    await button(dialog, "Calculate").click();
    for (const words of [
      "1.5 kg/s, wind 5 m/s from 270°, class D",
      "much heavier than air",
      "(US AEGL, 60 min)",
      /can have carried the gas 3\.\d km/,
    ])
      await see(plume.getByText(words));

    await expect.poll(() => plume.getByText(/\d addresses/).count()).toBe(3);
    await button(plume, "Use: Possible death").click();
    await page.getByRole("menuitem", { name: "Close its roads" }).click();
    await see(page.getByText("The contour is now a closure"));
    const { drawings } = await admin.read("/picture");
    const { plumeHistory } = await admin.read(path);
    expect(drawings).toMatchObject([{ type: "blocked-road", label: "Cloud, possible death" }]);
    expect(plumeHistory.at(-1).contours).toHaveLength(3);
  });
});
