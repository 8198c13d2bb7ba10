/* What keeps the server busy while `waiting.ts` times calls and signals. */
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pointAt } from "@gripboard/contract";
import { COUNTRY, spotsIn } from "./fleet.ts";
import { gridMap } from "./grid-map.ts";
import { addPhones } from "./phones.ts";
import { metricOf, type Site } from "./site.ts";

/** Prepares an event, and gives the function that makes it happen. */
type BusyEvent = (site: Site) => Promise<() => Promise<unknown>>;

const HERE = pointAt([5, 52]);

/** Sends requests all at once from another process, so that moving their bytes doesn't hold up the one that measures. */
async function sendAtOnce({ url, token }: Site, count: number, path: string, ...options: string[]): Promise<void> {
  const parallel = ["--parallel", "--parallel-immediate", "--parallel-max", String(count)];
  const targets = Array.from({ length: count }, () => ["--output", devNull, url + path]).flat();
  const args = ["--silent", "--fail", "--fail-early", "--header", `authorization: Bearer ${token}`];
  const [code] = await once(spawn("curl", [...args, ...parallel, ...options, ...targets], { stdio: "ignore" }), "exit");
  if (code !== 0) throw new Error(`curl ended with ${code} on ${path}`);
}

const importTeams =
  (dryRun: string): BusyEvent =>
  async (site) => {
    const teams = spotsIn(COUNTRY, 5000).map(([lon, lat], index) => `New ${index},pump,${lat},${lon}`);
    const file = new Blob([`call sign,type,lat,lon\n${teams.join("\n")}`]);
    return () => site.importFile({ params: { kind: "teams" }, query: { dryRun } }, file);
  };

const uploads: BusyEvent = async (site) => {
  const folder = await mkdtemp(join(tmpdir(), "gripboard-bench-"));
  const file = join(folder, "plan.pdf");
  await writeFile(file, randomBytes(20 * 2 ** 20));
  const path = "/api/incidents/1/documents?name=plan.pdf";
  const uploadAll = () => sendAtOnce(site, 40, path, "--request", "POST", "--data-binary", `@${file}`);
  return () => uploadAll().finally(() => rm(folder, { recursive: true }));
};

const wideBorder: BusyEvent = async (site) => {
  const ring = Array.from({ length: 199_000 }, (_, index) => {
    const angle = (2 * Math.PI * index) / 199_000;
    return [5 + Math.cos(angle) / 2, 52 + Math.sin(angle) / 3];
  });
  const geometry = { type: "Polygon", coordinates: [[...ring, ring[0]]] };
  const file = new Blob([JSON.stringify({ type: "Feature", properties: { name: "Wide" }, geometry })]);
  return async () => {
    await site.importFile({ params: { kind: "regions" } }, file);
    await sendAtOnce(site, 1, "/api/regions");
  };
};

const clientsGivingUp: BusyEvent =
  async ({ url, token }) =>
  async () => {
    const request = { method: "PATCH", headers: { authorization: `Bearer ${token}` } };
    const giveUp = (edit: number) =>
      fetch(`${url}/api/incidents/1`, {
        ...request,
        body: JSON.stringify({ title: `Edit ${edit}` }),
        signal: AbortSignal.timeout(100),
      }).catch(() => {});
    for (let round = 0; round < 10; round++) {
      await Promise.all(Array.from({ length: 20 }, (_, edit) => giveUp(edit)));
      await setTimeout(400);
    }
  };

const hydrantEdits: BusyEvent = async (site) => {
  await site.importFile({ params: { kind: "map" } }, gridMap(100_000).file);
  const { id } = await site.call("createPlace", { body: { type: "hydrant", location: HERE } });
  return async () => {
    for (let edit = 0; edit < 10; edit++) {
      await site.call("editPlace", { params: { id }, body: { name: `Hydrant ${edit}` } });
      await site.fastRequest("/api/addresses?q=al");
      await sendAtOnce(site, 1, "/api/tiles/15/16839/10823?part=places");
      await setTimeout(500);
    }
  };
};

const desksLoading: BusyEvent = async (site) => {
  for (const [index, spot] of spotsIn(COUNTRY, 2000).entries()) {
    const location = pointAt(spot);
    await site.fastRequest("/api/incidents", { location, description: "A tree", actions: [{ kind: "fire" }] });
    if (index % 2 === 0) await site.fastRequest("/api/drawings", { type: "blocked-road", geometry: location });
  }
  return () => Promise.all(["/api/picture", "/api/overview"].map((path) => sendAtOnce(site, 30, path, "--compressed")));
};

const questions: BusyEvent = async (site) => {
  const paths = ["/api/actions/1/candidates", "/api/incidents/1/proposal", "/api/calls/1/matches"];
  return async () => {
    for (let round = 0; round < 100; round++) for (const path of paths) await site.fastRequest(path);
  };
};

/** The incidents are closed in SQL, a year ago. A server looks once a minute whether housekeeping is due. */
const retention: BusyEvent = async (site) => {
  await site.sql.query(
    `update incidents set state = 'closed', started_at = now() - interval '1 year', closed_at = now() - interval '1 year'
     where id > 1`,
  );
  await site.call("editSettings", { body: { personalDays: 30 } });
  const rounds = () => metricOf(site, "gripboard_housekeeping_rounds_total");
  const before = await rounds();
  await site.sql.query("delete from chores");
  while ((await site.sql.query("select from chores")).rowCount === 0) await setTimeout(20);
  return async () => {
    while ((await rounds()) === before) await setTimeout(200);
  };
};

/** In this order, since some use what the earlier ones have left. */
export const BUSY_EVENTS: Record<string, BusyEvent> = {
  "clients that give up on 200 edits": clientsGivingUp,
  "40 uploads of 20 MB": uploads,
  "30 downloads of 20 MB": async (site) => () => sendAtOnce(site, 30, "/api/documents/1"),
  "a border of 199,000 points": wideBorder,
  "100 phones, with a note every 2 s": async (site) => {
    const phones = await addPhones(site, 100);
    return () => phones.writeNotes(5, 2000).finally(phones.close);
  },
  "edits of a hydrant": hydrantEdits,
  "30 desks loading 2,000 open incidents": desksLoading,
  "candidates, proposals and matches among those": questions,
  "retention erasing those": retention,
  "a dry run of 5,000 teams": importTeams("true"),
  "an import of 5,000 teams": importTeams("false"),
};
