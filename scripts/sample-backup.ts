/*
 * Writes a backup that has rows in every table, and what the API says of it, to e2e/faults/samples/.
 * A release that changes the schema adds its own. A sample that has been released is never made again.
 */
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Client, createClient, instantAt, type LonLat, pointAt } from "@gripboard/contract";
import { writeBackup } from "../apps/api/src/backup/write.ts";
import { readConfig } from "../apps/api/src/config.ts";
import { MIGRATION_NAMES } from "../apps/api/src/database/prepare.ts";
import { startExercise } from "../apps/api/src/exercise/start.ts";
import { OWN_TABLES } from "../migrations/index.ts";

const NOW_MS = Date.parse("2026-03-01T12:00:00Z");
const ACCOUNT = { username: "sample", password: "sample password" };

const at = (x: number, y: number): LonLat => [(5300 + x) / 1000, (52_570 + y) / 1000];

/** Nine made-up blocks in the Markermeer. */
function tinyMap(): Blob {
  const tags = (values: object) =>
    Object.entries(values)
      .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
      .join("");
  const node = (id: number, [lon, lat]: LonLat, values = {}) =>
    `<node id="${id}" lon="${lon}" lat="${lat}">${tags(values)}</node>`;
  const steps = [0, 3, 6, 9];
  const way = (id: number, ids: number[], name: string) =>
    `<way id="${id}">${ids.map((ref) => `<nd ref="${ref}"/>`).join("")}${tags({ highway: "residential", name })}</way>`;
  return new Blob([
    '<osm version="0.6">',
    ...steps.flatMap((x) => steps.map((y) => node(1 + x * 10 + y, at(x, y)))),
    node(201, at(3, 3.2), { "addr:street": "Oefenstraat 3", "addr:housenumber": "1", "addr:city": "Oefendam" }),
    node(202, at(4, 4), { place: "village", name: "Oefendam" }),
    node(203, at(5, 3.2), { amenity: "restaurant", name: "Oefencafé" }),
    node(204, at(6, 3.1), { emergency: "fire_hydrant" }),
    ...steps.flatMap((line) => [
      way(
        1 + line,
        steps.map((x) => 1 + x * 10 + line),
        `Oefenstraat ${line}`,
      ),
      way(
        11 + line,
        steps.map((y) => 1 + line * 10 + y),
        `Oefenlaan ${line}`,
      ),
    ]),
    "</osm>",
  ]);
}

/** What an exercise doesn't use by itself. */
async function useTheRest({ call, importFile, upload }: Client, baseUrl: string, majorId: number): Promise<void> {
  const [params, location] = [{ id: majorId }, pointAt(at(3, 3))];
  await call(
    "createUser",
    { body: { ...ACCOUNT, name: "Sample administrator", role: "admin" } },
    { idempotencyKey: "sample" },
  );
  await fetch(`${baseUrl}/api/sign-in`, { method: "POST", body: JSON.stringify(ACCOUNT) });
  await call("editLookupValue", {
    params: { list: "call-types", code: "nuisance" },
    body: { labelEn: "Racket", active: false },
  });
  await call("editSettings", { body: { personalDays: 365 } });
  const [kept, merged] = [
    await call("createIncident", { body: { location } }),
    await call("createIncident", { body: { location } }),
  ];
  await call("mergeIncident", { params: { id: merged.id }, body: { intoId: kept.id } });
  await call("associateIncident", { params, body: { otherId: kept.id } });
  await upload("uploadDocument", { params, query: { name: "sample.txt" } }, new Blob(["Oefening: één bijlage"]));
  const { briefings } = await call("getIncident", { params });
  await call("setBookmark", { params, body: { briefingId: briefings.at(-1)?.id ?? 0 } });
  await call("enrolTracker", { params: { id: 1 } });
  await call("reportPositions", {
    params: { id: 1 },
    body: [{ location: pointAt([0, 0]), observedAt: instantAt(NOW_MS) }],
  });
  await call("raiseSignal", { params: { id: 1 }, body: {} });
  await importFile(
    { params: { kind: "calls" } },
    new Blob(["received,lat,lon,on scene\n2026-01-13 10:00,52.573,5.303,2026-01-13 10:07\n"]),
  );
}

const folder = await mkdtemp(join(tmpdir(), "gripboard-sample-"));
const map = { name: "sample", open: tinyMap };
const exercise = await startExercise({
  location: { folder },
  config: readConfig({ PORT: "0" }),
  map,
  clock: () => NOW_MS,
  pastCalls: 3,
});
try {
  const { db, url: baseUrl } = exercise;
  await exercise.history;
  await exercise.stopSimulator();
  const client = createClient({ baseUrl, token: await exercise.tokenFor() });
  const majorId = (await client.call("getPicture", {})).incidents.find(({ gripLevel }) => gripLevel === 3)?.id ?? 0;
  await useTheRest(client, baseUrl, majorId);
  exercise.keepHouseHourly();
  const { token } = await client.call("createToken", { body: { name: "Sample" } });
  await db("credentials").where({ kind: "process" }).delete();

  const paths = [
    ...[
      "picture",
      `picture?at=${instantAt(NOW_MS - 1_800_000)}`,
      "incidents",
      `incidents/${majorId}/log`,
      `incidents/${majorId}/moving-regions`,
    ],
    ...[
      "lookups",
      "settings",
      "users",
      "departments",
      "vehicles",
      "places",
      "plans",
      "plans/1",
      "regions",
      "divisions",
      "trackers",
    ],
    ...[
      "teams/1/track",
      "addresses?q=oefenstraat",
      `route?from=${at(0, 0)}&to=${at(9, 9)}`,
      "documents/1",
      "alerts/1.xml",
    ],
    `response-times?from=2026-01-01T00:00:00Z&to=${instantAt(NOW_MS)}`,
  ];
  const answers: Record<string, unknown> = {};
  for (const path of paths) {
    const answer = await fetch(`${baseUrl}/api/${path}`, { headers: { authorization: `Bearer ${token}` } });
    if (!answer.ok) throw new Error(`${path}: ${await answer.text()}`);
    answers[path] = await (answer.headers.get("content-type")?.includes("json") ? answer.json() : answer.text());
  }
  const empty: string[] = [];
  for (const table of OWN_TABLES) if (!(await db(table).first())) empty.push(table);
  if (empty.length > 0) throw new Error(`Nothing uses ${empty.join(", ")} yet.`);

  const target = `e2e/faults/samples/${MIGRATION_NAMES.at(-1)}`;
  await mkdir(target, { recursive: true });
  await writeBackup(db, `${target}/backup.gz`);
  await writeFile(
    `${target}/answers.json.gz`,
    gzipSync(JSON.stringify({ nowMs: NOW_MS, account: ACCOUNT, token, answers })),
  );
} finally {
  await exercise.close();
  await rm(folder, { recursive: true });
}
