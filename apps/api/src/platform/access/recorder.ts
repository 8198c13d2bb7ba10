import {
  type AccessRecord,
  type Id,
  instantAt,
  may,
  type PrivateAudience,
  type RouteName,
  routes,
} from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { LRUCache } from "lru-cache";
import type { Clock } from "../clock.ts";
import { coalesced } from "../coalesced.ts";
import { type Db, insertRows } from "../database/sql.ts";
import type { Log } from "../log.ts";
import { createUpkeep } from "../upkeep.ts";
import type { Principal } from "./credentials.ts";

/* The record of access is written a second later, many rows at once and outside the journal's lock, so no desk waits. */

const WRITE_EVERY_MS = 1000;

/** Screens reload what they show all the time, so the same look is recorded once in this time. */
const REPEAT_MS = 15 * MINUTE_MS;

/** Beyond this, while the database is away, the newest records are dropped. */
const MAX_WAITING = 50_000;

type Details = Partial<Pick<AccessRecord, "what" | "incidentIds" | "callIds" | "audiences">>;

type Visitor = { userId: Id | null; tokenName?: string | null };

export type AccessRecorder = ReturnType<typeof createAccessRecorder>;

export function createAccessRecorder(db: Db, clock: Clock, log: Log) {
  const waiting: object[] = [];
  const recordedAtMs = new LRUCache<string, number>({ max: 100_000 });

  const writing = coalesced(async () => {
    const rows = waiting.slice();
    await insertRows(db, "accessRecords", rows);
    waiting.splice(0, rows.length);
  });

  function add(kind: AccessRecord["kind"], visitor: Visitor, address: string | undefined, details: Details = {}): void {
    const { what = null, incidentIds = [], callIds = [], audiences = [] } = details;
    const who = { userId: visitor.userId, token: visitor.tokenName ?? null, address: address ?? null };
    if (waiting.length < MAX_WAITING)
      waiting.push({ at: instantAt(clock()), kind, ...who, what, incidentIds, callIds, audiences });
  }

  function isNew({ credentialId }: Principal, look: string): boolean {
    const key = `${credentialId} ${look}`;
    if (clock() - (recordedAtMs.get(key) ?? Number.NEGATIVE_INFINITY) < REPEAT_MS) return false;
    recordedAtMs.set(key, clock());
    return true;
  }

  function addGiven(who: Principal, address: string | undefined, what: RouteName): void {
    const given = [...(who.given ?? [])];
    const kind = given.length > 1 ? "listed" : "opened";
    const fresh = given.filter(([subject, audiences]) =>
      [...audiences].map((audience) => isNew(who, `${kind} ${subject} ${audience}`)).includes(true),
    );
    if (fresh.length === 0) return;
    const idsOf = (entity: string) =>
      fresh.flatMap(([subject]) => (subject.startsWith(entity) ? Number(subject.slice(entity.length)) : []));
    const audiences = [...new Set<PrivateAudience>(fresh.flatMap(([, each]) => [...each]))].sort();
    add(kind, who, address, { what, incidentIds: idsOf("incident"), callIds: idsOf("call"), audiences });
  }

  /** Records a view of many incidents at once, for a reader to whom it can hold private details. */
  function addWatching(who: Principal, address: string | undefined, what: string): void {
    const seesDetails = may(who, "read-desk") || (who.role === "field" && who.incidentId !== null);
    if (seesDetails && isNew(who, what)) add("watched", who, address, { what });
  }

  return {
    ...createUpkeep(log, WRITE_EVERY_MS, writing.run),
    /** Writes what is waiting. */
    flush: writing.run,
    add,
    addWatching,

    /** Records what a request that has been answered gave its sender. */
    addRequest(name: RouteName, who: Principal, request: { ip?: string; params: Record<string, unknown> }): void {
      const { recordedAs, path, basic } = routes[name];
      const incidentIds = path.startsWith("/api/incidents/{id}") ? [Number(request.params.id)] : [];
      if (recordedAs === "watched") addWatching(who, request.ip, name);
      else if (!recordedAs) addGiven(who, request.ip, name);
      // A GIS tool asks again each time that its map moves.
      else if (!basic || isNew(who, name)) add("export", who, request.ip, { what: name, incidentIds });
    },
  };
}
