import { createHash } from "node:crypto";
import { instantAt, type Lookups, pointAt } from "@gripboard/contract";
import { MAX_CALL_FILE_BYTES, type PastCall, readCalls } from "@gripboard/formats";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";

const BATCH_SIZE = 500;

/** What other systems call the services, beside their codes and labels here. */
const SERVICE_WORDS = new Map(
  Object.entries({ medical: "ems ambulance ambu cpa rav", fire: "brw", police: "traffic verkeer pol law" }).flatMap(
    ([code, words]) => words.split(" ").map((word) => [word, code] as const),
  ),
);

function serviceOf(call: PastCall, { services }: Lookups): string | null {
  const word = (call.service ?? call.type?.split(":")[0] ?? "").trim().toLowerCase();
  const named = services.find(({ code, labels }) =>
    [code, ...Object.values(labels)].some((name) => name.toLowerCase() === word),
  );
  return named?.code ?? SERVICE_WORDS.get(word) ?? null;
}

/** "1", "prio 1" and "p1" are all `P1`. A priority that isn't in the list is kept as written, and has no norm. */
function priorityOf({ priority }: PastCall, { priorities }: Lookups): string | null {
  const plain = priority?.toUpperCase().replace(/^PRIO(RITY|RITEIT)?|\s/g, "");
  return priorities.find(({ code }) => code === plain || code === `P${plain}`)?.code ?? priority;
}

/** Numbers start again each year or day, and a spreadsheet adds a decimal to them. Without one, the rest must do. */
const identityOf = ({ number, receivedMs, type, location }: PastCall, service: string | null) =>
  number
    ? [number.replace(/[.,]0+$/, ""), service, instantAt(receivedMs).slice(0, 10)]
    : [receivedMs, service, type?.toLowerCase(), location];

const instantOf = (ms: number | null) => (ms === null ? null : instantAt(ms));

/** Stores another system's calls for analysis. A call that is there already gets what this file says of it, and keeps the rest. */
export async function importCalls(job: ImportJob): Promise<Imported> {
  const { services, options, readContext } = job;
  const { db, config } = services;
  const calls = await readCalls(await job.file(MAX_CALL_FILE_BYTES), options.timeZone ?? config.timeZone, readContext);
  const lists = await getAllLists(db);
  const seen = new Map<string, number>();
  let unserved = 0;

  function rowOf(call: PastCall) {
    const service = serviceOf(call, lists);
    if (!service) unserved += 1;
    // Two lines that say the same are two calls.
    const what = JSON.stringify(identityOf(call, service));
    const repeat = (seen.get(what) ?? 0) + 1;
    seen.set(what, repeat);
    return {
      fingerprint: createHash("sha256").update(`${repeat} ${what}`).digest("base64url").slice(0, 22),
      received_at: instantAt(call.receivedMs),
      lon: call.location?.[0],
      lat: call.location?.[1],
      service,
      type: call.type,
      priority: priorityOf(call, lists),
      district: call.district,
      dispatched_at: instantOf(call.dispatchedMs),
      en_route_at: instantOf(call.enRouteMs),
      on_scene_at: instantOf(call.onSceneMs),
    };
  }

  // No command touches these rows, so they are stored outside the journal's lock.
  async function store(into: Db): Promise<void> {
    for (let start = 0; start < calls.length; start += BATCH_SIZE) {
      const batch = calls.slice(start, start + BATCH_SIZE).map((call) => ({ call, row: rowOf(call) }));
      const rows = JSON.stringify(batch.map(({ row }) => row));
      const news = await rowsOf<{ fingerprint: string; isNew: boolean }>(into, options.dryRun ? NEWS : STORE, { rows });
      const outcomes = new Map(news.map(({ fingerprint, isNew }) => [fingerprint, isNew ? "new" : "changed"] as const));
      for (const { call, row } of batch) {
        const label = [call.number, call.type, call.district].filter(Boolean).join(" · ");
        const outcome = outcomes.get(row.fingerprint) ?? "same";
        job.addRow({ row: call.row, label, outcome, geometry: call.location && pointAt(call.location) });
      }
      job.onProgress(start / calls.length);
    }
  }
  await (options.dryRun ? store(db) : db.transaction(store));

  const {
    imported,
    counts: { same = 0 },
  } = job.summary("call");
  if (imported > 0 && !options.dryRun)
    await job.context.write((tx) => tx.audit("calls.imported", 0, { calls: imported }));
  if (same > 0) job.diagnostics.warnAboutFile("calls-imported-before", { count: same });
  if (unserved > 0) job.diagnostics.warnAboutFile("calls-without-service", { total: unserved });
  return job.summary("call");
}

const DETAILS = "received_at, location, type, priority, district, dispatched_at, en_route_at, on_scene_at";
const each = (pattern: string) => DETAILS.replace(/\w+/g, pattern);
const MERGED = each("coalesce(given.$&, stored.$&)");

const NEWS = `
  select given.fingerprint, given.service, ${each("coalesce(given.$&, stored.$&) as $&")}, stored.id is null as is_new
  from (
    select *, st_point(lon, lat, 4326) as location
    from json_to_recordset(:rows) as line (
      fingerprint text, received_at timestamptz, lon float8, lat float8, service text, type text,
      priority text, district text, dispatched_at timestamptz, en_route_at timestamptz, on_scene_at timestamptz
    )
  ) as given
  left join past_calls as stored using (fingerprint)
  where (${MERGED}) is distinct from (${each("stored.$&")})`;

const STORE = `
  with news as (${NEWS}), stored as (
    insert into past_calls (fingerprint, service, ${DETAILS}) select fingerprint, service, ${DETAILS} from news
    on conflict (fingerprint) do update set (${DETAILS}) = (${each("excluded.$&")})
  )
  select fingerprint, is_new from news`;

export async function removeImportedCalls(tx: Tx): Promise<void> {
  const removed = await tx.db("past_calls").delete();
  await tx.audit("calls.removed", 0, { calls: removed });
}
