import { createHash } from "node:crypto";
import { instantAt } from "@gripboard/contract";
import type { PastCall } from "@gripboard/formats";
import { DAY_MS, HOUR_MS } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

/** `fingerprint` follows from the call's instant, and `asWritten` from its time as the file has it. */
export type IdentifiedCall = PastCall & { fingerprint: string; asWritten: string };

const LOOKUP_BATCH_SIZE = 5000;

/**
 * Identifies a call by its number, service and date, since numbers restart each year or day. A spreadsheet may have
 * added ".0" to the number. A call without a number is identified by its time, service, type and location.
 */
const identityOf = ({ number, service, type, location }: PastCall, atMs: number) =>
  JSON.stringify(
    number
      ? [number.replace(/[.,]0+$/, ""), service, instantAt(atMs).slice(0, 10)]
      : [atMs, service, type?.toLowerCase(), location],
  );

const earliest = (first: number | null, second: number | null) =>
  first === null || second === null ? (first ?? second) : Math.min(first, second);

/** A unit that is called out after midnight belongs to a call with its number that began this shortly before. */
const SAME_CALL_MS = HOUR_MS;

/** Many systems export a row for each unit that was sent. Such rows become one call, with the earliest of each time. */
export function mergeUnits(rows: PastCall[]): PastCall[] {
  const calls = new Map<string | number, PastCall>();
  for (const [index, row] of rows.entries()) {
    const keyAcrossMidnight = [-SAME_CALL_MS, SAME_CALL_MS]
      .map((shiftMs) => identityOf(row, row.writtenMs + shiftMs))
      .find((key) => Math.abs((calls.get(key)?.writtenMs ?? Infinity) - row.writtenMs) <= SAME_CALL_MS);
    const key = row.number ? (keyAcrossMidnight ?? identityOf(row, row.writtenMs)) : index;
    const first = calls.get(key) ?? row;
    calls.set(key, {
      ...first,
      type: first.type ?? row.type,
      priority: first.priority ?? row.priority,
      district: first.district ?? row.district,
      location: first.location ?? row.location,
      receivedMs: Math.min(first.receivedMs, row.receivedMs),
      dispatchedMs: earliest(first.dispatchedMs, row.dispatchedMs),
      enRouteMs: earliest(first.enRouteMs, row.enRouteMs),
      onSceneMs: earliest(first.onSceneMs, row.onSceneMs),
    });
  }
  return [...calls.values()];
}

const hashOf = (identity: string, occurrence = 1) =>
  createHash("sha256").update(`${occurrence} ${identity}`).digest("base64url").slice(0, 22);

/** Identical rows without a number are separate calls, so a hash includes which occurrence a row is. */
function createHasher(taken: ReadonlySet<string> = new Set()): (identity: string) => string {
  const occurrences = new Map<string, number>();
  return function next(identity): string {
    const occurrence = (occurrences.get(identity) ?? 0) + 1;
    occurrences.set(identity, occurrence);
    const hash = hashOf(identity, occurrence);
    return taken.has(hash) ? next(identity) : hash;
  };
}

const MAX_ZONE_SHIFT_MS = 14 * HOUR_MS;
const ZONE_STEP_MS = HOUR_MS / 4;

/**
 * Calls that were stored in data format 1 have no `asWritten`. Such a call is known again on a neighbouring day if it has
 * the same number, and its time differs as time zones do. Returns its fingerprint.
 */
async function loadOlderCalls(db: Db): Promise<(call: PastCall) => string | undefined> {
  const rows: { fingerprint: string; receivedAt: string }[] = await db("pastCalls")
    .whereNull("asWritten")
    .select("fingerprint", "receivedAt");
  const times = new Map(rows.map(({ fingerprint, receivedAt }) => [fingerprint, Date.parse(receivedAt)]));
  return (call) => {
    if (times.size === 0 || !call.number) return undefined;
    const found = [0, -DAY_MS, DAY_MS]
      .map((dayMs) => hashOf(identityOf(call, call.receivedMs + dayMs)))
      .find((fingerprint) => {
        const shiftMs = Math.abs((times.get(fingerprint) ?? Infinity) - call.receivedMs);
        return shiftMs <= MAX_ZONE_SHIFT_MS && shiftMs % ZONE_STEP_MS === 0;
      });
    if (found) times.delete(found);
    return found;
  };
}

/** A call that was imported before keeps its fingerprint, also when a corrected time zone moves it to another day. */
export async function withFingerprints(db: Db, calls: PastCall[]): Promise<IdentifiedCall[]> {
  const writtenHashOf = createHasher();
  const written = calls.map((call) => ({ ...call, asWritten: writtenHashOf(identityOf(call, call.writtenMs)) }));
  const stored = new Map<string, string>();
  for (let start = 0; start < written.length; start += LOOKUP_BATCH_SIZE) {
    const hashes = written.slice(start, start + LOOKUP_BATCH_SIZE).map(({ asWritten }) => asWritten);
    const found = await rowsOf<Pick<IdentifiedCall, "fingerprint" | "asWritten">>(
      db,
      "select fingerprint, as_written from past_calls where as_written = any(string_to_array(:hashes, ' '))",
      { hashes: hashes.join(" ") },
    );
    for (const { fingerprint, asWritten } of found) stored.set(asWritten, fingerprint);
  }
  const olderFingerprintOf = await loadOlderCalls(db);
  for (const call of written) {
    const older = !stored.has(call.asWritten) && olderFingerprintOf(call);
    if (older) stored.set(call.asWritten, older);
  }
  const fingerprintOf = createHasher(new Set(stored.values()));
  return written.map((call) => ({
    ...call,
    fingerprint: stored.get(call.asWritten) ?? fingerprintOf(identityOf(call, call.receivedMs)),
  }));
}
