import { extensibleList } from "@gripboard/contract";
import { expect, it } from "vitest";
import { errorOf, openIncident, refusalOf } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";
import { prepareDatabase } from "../database/prepare.ts";

const { admin, dispatcher, db } = await startTestServer();

const add = (list, code, fields) => admin.create(`/lookups/${list}`, { code, labelEn: code, labelNl: code, ...fields });
const codesOf = async (list) => (await admin.read(`/lookups/${list}`)).items.map(({ code }) => code);

it("adds to every list a value like its first, and deletes it while it is unused", async () => {
  const lists = await admin.read("/lookups");
  for (const list of extensibleList.options) {
    const { code: _, plans: __, ...fields } = lists[list][0];
    await add(list, "trial", fields);
    await admin.delete(`/lookups/${list}/trial`).expect(200);
  }
  expect(await admin.read("/lookups")).toEqual(lists);
});

it("can only retire a value that a record holds, or once held", async () => {
  await add("call-types", "meteor", { family: "fire" });
  await add("health-states", "dazed");
  const { id } = await openIncident(dispatcher, { type: "meteor", people: [{ health: "dazed" }] });
  await admin.patch("/lookups/call-types/meteor", { active: false }).expect(200);
  expect((await dispatcher.read(`/incidents/${id}`)).type).toBe("meteor");
  await dispatcher.post("/calls", { type: "meteor" }).expect(400);

  await dispatcher.patch(`/incidents/${id}`, { type: (await codesOf("call-types"))[0], people: [] }).expect(200);
  for (const value of ["call-types/meteor", "health-states/dazed", "services/fire", "scales/small"])
    expect(await refusalOf(admin.delete(`/lookups/${value}`))).toEqual([409, "value-in-use"]);
  expect(await refusalOf(admin.delete("/lookups/drawing-types/blocked-road"))).toEqual([409, "value-needed"]);
  expect(await codesOf("drawing-types")).toContain("blocked-road");
});

it("doesn't bring a deleted value or layer back at the next start", async () => {
  await admin.delete("/lookups/safety-regions/VR01").expect(200);
  await admin.delete("/map-layers/1").expect(200);
  await prepareDatabase(db);
  expect(await codesOf("safety-regions")).toHaveLength(24);
  expect((await admin.read("/map-layers")).items).toHaveLength(3);
});

it("moves a value under another, two levels deep at most, and tells the screens", async () => {
  for (const code of ["a", "b", "c"]) await add("originators", code);
  const feed = await dispatcher.follow();
  const move = (code, parentCode) => admin.patch(`/lookups/originators/${code}`, { parentCode });
  expect((await move("b", "a").expect(200)).body.parentCode).toBe("a");
  expect((await feed.until(({ event }) => event === "lookup.edited")).data).toEqual({
    list: "originators",
    code: "b",
    parentCode: "a",
  });
  for (const [code, parent] of ["cb", "ac", "cc", "ab"])
    expect((await errorOf(move(code, parent)))[1]).toBe("parentCode");
  expect(await refusalOf(admin.delete("/lookups/originators/a"))).toEqual([409, "value-in-use"]);
});

it("follows the rest of a response plan that names a retired type of team", async () => {
  await admin.patch("/lookups/team-types/aerial", { active: false }).expect(200);
  const location = { type: "Point", coordinates: [5, 52] };
  const { actions } = await admin.create("/incidents", { type: "building-fire", scale: "small", location });
  expect(actions[0].needs).toEqual([{ type: "pump", count: 1 }]);
});

it("keeps a label for any language, beside `labelEn` and `labelNl`", async () => {
  const path = "/lookups/place-types/depot-x";
  const added = await admin.create("/lookups/place-types", { code: "depot-x", labels: { en: "Yard", de: "Bauhof" } });
  expect(added).toMatchObject({ labels: { en: "Yard", de: "Bauhof" }, labelEn: "Yard", labelNl: "Yard" });
  const edit = async (body) => (await admin.patch(path, body).expect(200)).body.labels;
  expect(await edit({ labelNl: "Werf" })).toEqual({ en: "Yard", de: "Bauhof", nl: "Werf" });
  expect(await edit({ labels: { de: null, "pt-BR": "Pátio" } })).toEqual({ en: "Yard", nl: "Werf", "pt-BR": "Pátio" });

  const codeOf = async (body) => (await admin.patch(path, body).expect(400)).body.errors[0].code;
  expect(await codeOf({ labels: { en: null } })).toBe("english-label-needed");
  expect(await codeOf({ labels: { nl: "Werf" }, labelNl: "Depot" })).toBe("given-twice");
});
