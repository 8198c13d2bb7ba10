import { gzipSync } from "node:zlib";
import { Validator } from "@seriousme/openapi-schema-validator";
import { describe, expect, it } from "vitest";
import { allHandlers } from "../../app/routes.ts";
import { point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";
import { prepareDatabase } from "../database/prepare.ts";
import { createRouter } from "../http/app.ts";

const { admin, anonymous, dispatcher, viewer, db, services } = await startTestServer();

describe("the lookup lists", () => {
  const list = async (name) => (await viewer.read(`/lookups/${name}`)).items;

  it("hold Dutch practice in both languages", async () => {
    const disasters = await list("disaster-types");
    expect(disasters.filter(({ parentCode }) => !parentCode)).toHaveLength(19);
    expect(disasters.filter(({ parentCode }) => parentCode === "16").map(({ labelNl }) => labelNl)).toContain("Rivier");
    expect((await list("processes")).map(({ code }) => Number(code))).toEqual([...Array(25).keys()].map((n) => n + 1));
    expect((await list("grip-levels")).map(({ level }) => level)).toEqual([0, 1, 2, 3, 4, 5]);
    expect(await list("safety-regions")).toContainEqual(
      expect.objectContaining({ code: "VR15", labelNl: "Haaglanden" }),
    );
    expect((await list("call-types")).length).toBeGreaterThanOrEqual(40);
  });

  it("have for every call type a response plan that can be followed", async () => {
    for (const { code, plans } of await list("call-types")) {
      const actions = plans["very-large"];
      const incident = await dispatcher.create("/incidents", {
        type: code,
        location: point(5, 52),
        scale: "very-large",
      });
      expect(incident.actions).toMatchObject(actions);
    }
  });

  it("keep an administrator's edit when seeded again, and refuse a retired value for new records", async () => {
    await admin.patch("/lookups/call-types/nuisance", { labelEn: "Racket", active: false }).expect(200);
    await admin.patch("/settings", { speedsKmPerH: { track: 9 } }).expect(200);
    await prepareDatabase(db);

    expect((await list("call-types")).find(({ code }) => code === "nuisance")).toMatchObject({ labelEn: "Racket" });
    expect((await viewer.read("/settings")).speedsKmPerH).toMatchObject({ track: 9, motorway: 105 });
    expect((await dispatcher.post("/calls", { type: "nuisance" }).expect(400)).body.detail).toContain("retired");
  });
});

it("describes, without a sign-in and in valid OpenAPI, just the routes that it serves", async () => {
  const document = await anonymous.read("/openapi.json");
  const described = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method} ${path.replace(/{(\w+)}/g, ":$1")}`),
  );
  const servedBy = ({ stack = [] }) =>
    stack.flatMap(({ route, handle }) =>
      route ? `${route.stack[0].method} ${route.path}` : servedBy(handle.router ?? handle),
    );
  expect(servedBy(createRouter(services, allHandlers(services))).sort()).toEqual(described.sort());
  for (const each of [document, await viewer.read("/ogc/api")])
    expect(await new Validator().validate(each)).toEqual({ valid: true });
});

describe("bad input", () => {
  it("gets a problem that names the field", async () => {
    const response = await dispatcher.post("/calls", { location: point(200, 52), caller: { phone: 112 } }).expect(400);
    expect(response.type).toBe("application/problem+json");
    expect(response.body.errors.map(({ path }) => path)).toEqual(["location.coordinates.0", "caller.phone"]);
  });

  it("is named when it is no JSON, too large or for no route", async () => {
    expect((await dispatcher.post("/calls", "{oops").expect(400)).body.detail).toContain("isn't JSON");
    expect((await dispatcher.post("/calls", { description: "x".repeat(3e6) }).expect(413)).body.detail).toContain(
      "2 MB",
    );
    await dispatcher.get("/incidents/%E0").expect(400);
    await dispatcher.get("/nothing").expect(404);
  });

  it("stays text when it looks like SQL or a placeholder", async () => {
    const description = "'); drop table calls; -- ? ?? :id $1 \\ <b>🔥</b>";
    expect((await dispatcher.create("/calls", { description })).description).toBe(description);
  });

  it("is refused when it nests without end, or unpacks to too much", async () => {
    const nested = `{"extra": ${"[".repeat(500_000)}${"]".repeat(500_000)}}`;
    expect((await dispatcher.post("/calls", nested).expect(400)).body.detail).toContain("32 levels");
    await dispatcher
      .upload("/calls", gzipSync(Buffer.alloc(2 ** 26, " ")))
      .set("content-encoding", "gzip")
      .expect(413);
  });
});

it("says why it refuses an address that is too long", async () => {
  const { body } = await admin.get(`/incidents?q=${"x".repeat(17_000)}`).expect(431);
  expect(body).toMatchObject({ code: "headers-too-large", params: { limit: "16 kB" } });
});
