import { instantAt, type Lookups, pointAt } from "@gripboard/contract";
import { type PastCall, readCalls } from "@gripboard/formats";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";
import { type IdentifiedCall, mergeUnits, withFingerprints } from "./call-identity.ts";

const BATCH_SIZE = 500;

/** These are other systems' names for the services. Gripboard's own codes and labels are recognised too. */
const SERVICE_ALIASES = new Map(
  Object.entries({ medical: "ems ambulance ambu cpa rav", fire: "brw", police: "traffic verkeer pol law" }).flatMap(
    ([code, words]) => words.split(" ").map((word) => [word, code] as const),
  ),
);

function serviceOf(call: PastCall, { services }: Lookups): string | null {
  const word = (call.service ?? call.type?.split(":")[0] ?? "").trim().toLowerCase();
  const named = services.find(({ code, labels }) =>
    [code, ...Object.values(labels)].some((name) => name.toLowerCase() === word),
  );
  return named?.code ?? SERVICE_ALIASES.get(word) ?? null;
}

/** "1", "prio 1" and "p1" are all `P1`. A priority that isn't in the list is kept as written, and has no norm. */
function priorityOf({ priority }: PastCall, { priorities }: Lookups): string | null {
  const plain = priority?.toUpperCase().replace(/^PRIO(RITY|RITEIT)?|\s/g, "");
  return priorities.find(({ code }) => code === plain || code === `P${plain}`)?.code ?? priority;
}

const instantOf = (ms: number | null) => (ms === null ? null : instantAt(ms));

/**
 * Imports another system's calls for analysis. A call that was imported before is updated with the fields that this
 * file has.
 */
export async function importCalls(job: ImportJob): Promise<Imported> {
  const { services, options, readContext } = job;
  const { db, config } = services;
  const rows = await readCalls(await job.file(), options.timeZone ?? config.timeZone, readContext);
  const lists = await getAllLists(db);
  const merged = mergeUnits(rows.map((call) => ({ ...call, service: serviceOf(call, lists) })));
  const calls = await withFingerprints(db, merged);
  const withoutService = calls.filter(({ service }) => !service).length;
  if (calls.length < rows.length)
    job.diagnostics.warnAboutFile("calls-rows-merged", { count: rows.length - calls.length });

  function rowOf(call: IdentifiedCall) {
    return {
      fingerprint: call.fingerprint,
      as_written: call.asWritten,
      received_at: instantAt(call.receivedMs),
      lon: call.location?.[0],
      lat: call.location?.[1],
      service: call.service,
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
      const changedRows = await rowsOf<{ fingerprint: string; isNew: boolean }>(
        into,
        options.dryRun ? NEW_OR_CHANGED : STORE,
        { rows },
      );
      const outcomes = new Map(
        changedRows.map(({ fingerprint, isNew }) => [fingerprint, isNew ? "new" : "changed"] as const),
      );
      for (const { call, row } of batch) {
        const label = [call.number, call.type, call.district].filter(Boolean).join(" · ");
        const outcome = outcomes.get(row.fingerprint) ?? "same";
        job.addRow({ row: call.row, label, outcome, geometry: call.location && pointAt(call.location) });
      }
      job.onProgress(start / calls.length);
    }
  }
  async function audit(tx: Tx): Promise<void> {
    const { imported } = job.summary("call");
    if (imported > 0) await tx.audit("calls.imported", 0, { calls: imported });
  }
  await (options.dryRun ? store(db) : job.finish(audit, store));

  const { same = 0 } = job.summary("call").counts;
  if (same > 0) job.diagnostics.warnAboutFile("calls-imported-before", { count: same });
  if (withoutService > 0) job.diagnostics.warnAboutFile("calls-without-service", { total: withoutService });
  return job.summary("call");
}

const DETAIL_COLUMNS = "received_at, location, type, priority, district, dispatched_at, en_route_at, on_scene_at";
const mapColumns = (pattern: string) => DETAIL_COLUMNS.replace(/\w+/g, pattern);
const MERGED_COLUMNS = mapColumns("coalesce(given.$&, stored.$&)");

const NEW_OR_CHANGED = `
  select given.fingerprint, given.as_written, given.service, ${mapColumns("coalesce(given.$&, stored.$&) as $&")}, stored.id is null as is_new
  from (
    select *, st_point(lon, lat, 4326) as location
    from json_to_recordset(:rows) as line (
      fingerprint text, as_written text, received_at timestamptz, lon float8, lat float8, service text, type text,
      priority text, district text, dispatched_at timestamptz, en_route_at timestamptz, on_scene_at timestamptz
    )
  ) as given
  left join past_calls as stored using (fingerprint)
  where (${MERGED_COLUMNS}) is distinct from (${mapColumns("stored.$&")})`;

const STORE = `
  with changed as (${NEW_OR_CHANGED}), stored as (
    insert into past_calls (fingerprint, as_written, service, ${DETAIL_COLUMNS})
    select fingerprint, as_written, service, ${DETAIL_COLUMNS} from changed
    on conflict (fingerprint) do update set (as_written, ${DETAIL_COLUMNS}) = (excluded.as_written, ${mapColumns("excluded.$&")})
  )
  select fingerprint, is_new from changed`;

export async function removeImportedCalls(tx: Tx): Promise<void> {
  const removed = await tx.db("past_calls").delete();
  await tx.audit("calls.removed", 0, { calls: removed });
}
