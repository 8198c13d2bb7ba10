import { request } from "node:http";
import { expect, it, vi } from "vitest";
import { gridXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, clock, db, dispatcher, runHousekeeping, services, url } = await startTestServer();

const vehicles = (count, prefix) =>
  `code,type\n${Array.from({ length: count }, (_, n) => `${prefix}${n},car`).join("\n")}`;
const stored = async (prefix) => (await db("vehicles").whereLike("code", `${prefix}%`).pluck("code")).length;
const newestJob = async () => (await admin.read("/jobs?limit=1")).items[0];
const untilNewest = (test) => vi.waitUntil(async () => [await newestJob()].find((job) => job && test(job)), 60_000);
const isUnderWay = ({ state, progress }) => state === "running" && progress > 0;

/** Starts an import that the test can leave, or whose file it can keep from ending. */
function startUpload(kind) {
  const upload = request(`${url}/api/imports/${kind}`, { method: "POST", headers: admin.headers });
  return upload.on("error", () => {});
}

it("lists an import with its outcome for administrators, keeps no file, and lists no dry run", async () => {
  const { body: result } = await admin.upload("/imports/vehicles", `${vehicles(2, "A")}\nA9,boat-plane`).expect(200);
  await admin.upload("/imports/vehicles?dryRun=true", vehicles(1, "B")).expect(200);
  const { items } = await admin.read("/jobs");
  expect(items).toMatchObject([
    { importKind: "vehicles", state: "done", progress: 1, startedBy: "Administrator", mayBeCancelled: false, result },
  ]);
  expect([result.imported, result.warnings.length, await db("jobChunks")]).toEqual([2, 1, []]);
  expect((await admin.post(`/jobs/${items[0].id}/cancel`).expect(409)).body.code).toBe("job-past-cancelling");
  await dispatcher.get("/jobs").expect(403);
});

it("names a job after its file", async () => {
  await admin.upload("/imports/vehicles?fileName=fleet.csv", vehicles(1, "N")).expect(200);
  expect((await newestJob()).name).toBe("fleet.csv");
});

it("keeps why an import failed", async () => {
  const { body: problem } = await admin.upload("/imports/map?name=town", "no map").expect(400);
  expect(await newestJob()).toMatchObject({ importKind: "map", name: "town", state: "failed", problem });
});

it("leaves nothing of an import that is cancelled, and tells its sender", async () => {
  const answer = admin.upload("/imports/vehicles", vehicles(5000, "C")).then((response) => response);
  const { id } = await untilNewest(isUnderWay);
  await admin.do(`/jobs/${id}/cancel`);
  expect((await admin.do(`/jobs/${id}/cancel`)).state).toBe("cancelled");
  expect((await answer).body).toMatchObject({ status: 409, code: "cancelled" });
  await expect.poll(() => db("pg_namespace").whereLike("nspname", "gripboard_staging%").pluck("nspname")).toEqual([]);
  expect([await stored("C"), await db("jobChunks")]).toEqual([0, []]);
});

it("goes on without its sender, and after its server is stopped and started", async () => {
  const upload = startUpload("vehicles").end(vehicles(400, "D"));
  await untilNewest(({ state }) => state === "running");
  upload.destroy();
  await services.jobs.stop();
  expect([(await newestJob()).state, await stored("D")]).toEqual(["waiting", 0]);
  services.jobs.start();
  expect(await untilNewest(({ endedAt }) => endedAt)).toMatchObject({ attempts: 1, result: { imported: 400 } });
});

it.each([
  [1, { state: "done", attempts: 2, result: { imported: 3 } }, 3],
  [3, { state: "failed", problem: { code: "job-interrupted" } }, 0],
])("takes over a job whose server died in attempt %i", async (attempts, outcome, count) => {
  await services.jobs.stop();
  startUpload("vehicles").end(vehicles(3, `E${attempts}-`));
  const { id } = await untilNewest(({ state }) => state === "waiting");
  await db("jobs")
    .where({ id })
    .update({ state: "running", attempts, heartbeatAt: db.raw("now() - interval '11 seconds'") });
  services.jobs.start();
  expect(await untilNewest(({ endedAt }) => endedAt)).toMatchObject(outcome);
  expect(await stored(`E${attempts}-`)).toBe(count);
});

it("takes one map at a time, and forgets an upload that is cut off", async () => {
  const upload = startUpload("map");
  upload.write("<osm>");
  const { id } = await untilNewest(({ state }) => state === "receiving");
  expect((await admin.upload("/imports/map", gridXml()).expect(409)).body.code).toBe("import-running");
  upload.destroy();
  await expect.poll(async () => (await admin.get(`/jobs/${id}`)).status).toBe(404);
  await admin.upload("/imports/map", gridXml()).expect(200);
});

it("forgets jobs after 30 days", async () => {
  clock.advance(30 * 24 * 3600);
  await runHousekeeping();
  expect((await admin.read("/jobs")).items).not.toEqual([]);
  clock.advance(1);
  await runHousekeeping();
  expect((await admin.read("/jobs")).items).toEqual([]);
});
