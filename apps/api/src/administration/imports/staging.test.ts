import { afterEach, expect, it } from "vitest";
import { formTeam } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, db } = await startTestServer();

const importTeams = async (header, ...rows) =>
  (await admin.upload("/imports/teams", [`call sign,type,${header}`, ...rows].join("\n")).expect(200)).body;
const teams = async () => (await admin.read("/teams?limit=1000")).items;
const stagings = () => db("pg_namespace").whereLike("nspname", "gripboard_staging_%").pluck("nspname");

afterEach(async () => expect(await stagings()).toEqual([]));

it("prepares teams unseen, keeps a status reported meanwhile, and starts again for a colleague's new team", async () => {
  const busy = await formTeam(admin, { callSign: "Busy" });
  const rows = Array.from({ length: 80 }, (_, index) => `New ${index},pump,6`);
  const importing = importTeams("crew size", "Busy,pump,4", ...rows, "Late,pump,2");
  await expect.poll(stagings, { interval: 5 }).toHaveLength(1);
  const [late, seen] = await Promise.all([formTeam(admin, { callSign: "Late" }), teams()]);
  await admin.do(`/teams/${busy.id}/status`, { status: "out-of-service" });
  expect(seen.filter(({ callSign }) => callSign.startsWith("New"))).toEqual([]);

  expect(await importing).toEqual({ imported: 82, skipped: 0, warnings: [] });
  const stored = await teams();
  expect(stored).toHaveLength(82);
  expect(stored.slice(0, 2)).toMatchObject([
    { id: busy.id, memberCount: 4, status: "out-of-service" },
    { id: late.id, memberCount: 2 },
  ]);
  expect((await admin.read(`/teams?limit=1000&knownAt=${late.formedAt}`)).items).toEqual(stored);
});

it("passes a vehicle from one team to another", async () => {
  const [old, fresh] = await Promise.all(["V1", "V2"].map((code) => admin.create("/vehicles", { code, type: "car" })));
  const receiver = await formTeam(admin, { callSign: "Receiver" });
  const giver = await formTeam(admin, { callSign: "Giver", vehicleId: old.id });
  await importTeams("vehicle", "Giver,pump,V2", "Receiver,pump,V1");
  expect((await teams()).slice(-2)).toMatchObject([
    { id: receiver.id, vehicleId: old.id },
    { id: giver.id, vehicleId: fresh.id },
  ]);
});
