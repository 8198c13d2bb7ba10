import { expect, it } from "vitest";
import { formTeam, point } from "../apps/api/src/testing/factories.ts";
import { at, osmXml } from "../apps/api/src/testing/maps.ts";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { WEB_FOLDER } from "./browser.ts";
import { OTHER_BROWSERS } from "./other-browsers.ts";

const { url, admin } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now });
const map = {
  ways: [[{ highway: "residential", name: "Zuidlaan" }, [0, 0], [10, 0]]],
  nodes: [[{ "addr:street": "Zuidlaan", "addr:housenumber": "9" }, [2, 0.2]]],
};
await admin.upload("/imports/map", osmXml(map)).expect(200);

for (const { name, program, start } of OTHER_BROWSERS)
  it.skipIf(!program)(`dispatches at the desk, and reports and signals from the field, in ${name}`, async () => {
    const account = { username: name.toLowerCase(), password: "correct horse" };
    const user = await admin.create("/users", { ...account, name, role: "dispatcher" });
    const team = await formTeam(admin, { memberIds: [user.id], location: point(...at(9, 0)) });
    const statusOfTeam = async () => (await admin.read(`/teams/${team.id}`)).status;

    const page = await start(program);
    const see = (text) => expect.poll(page.text).toContain(text);
    const press = (label) => page.click("button", label);

    await page.goto(url);
    await page.click("input[autocomplete=username]");
    await page.type(account.username);
    await page.click("input[type=password]");
    await page.type(`${account.password}\n`);
    await see("Live");
    await press("New call");
    await see("Services needed");
    await page.type("zuidlaan 9\nchimney\n");
    await see("0.00020, 10.00200");
    await press("Open incident");
    await see("1 call");
    await page.type("s");
    await expect.poll(statusOfTeam).toBe("assigned");

    await page.goto(`${url}/field`);
    await see("Zuidlaan 9");
    await press("En route");
    await press("Emergency");
    await press("Send the signal");
    await see("Nobody has acknowledged it yet");
    await expect.poll(statusOfTeam).toBe("en-route");
    for (const { id } of (await admin.read("/picture")).signals) await admin.do(`/signals/${id}/acknowledge`);
  });
