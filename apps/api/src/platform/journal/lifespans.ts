import type { Entities, EntityName, Id, Instant } from "@gripboard/contract";
import { type Db, rowsOf } from "../database/sql.ts";

type Span = { from: Instant; isOver: boolean; lapsesAt?: Instant | null };

/** The entities that can be in the picture by themselves, and not only as a part of an open incident. */
const SPANS: { [Name in EntityName]?: (entity: Entities[Name]) => Span } = {
  incident: ({ startedAt, state }) => ({ from: startedAt, isOver: state !== "open" }),
  call: ({ receivedAt, state }) => ({ from: receivedAt, isOver: state !== "unprocessed" }),
  drawing: ({ startedAt, removedAt, endsAt }) => ({ from: startedAt, isOver: removedAt !== null, lapsesAt: endsAt }),
  signal: ({ raisedAt, acknowledgedAt }) => ({ from: raisedAt, isOver: acknowledgedAt !== null }),
};

/** The fields that say whether a span is over. */
export const SPAN_FIELDS = ["state", "removedAt", "acknowledgedAt"];

/**
 * Notes when an entity may have been in the picture. The period ends when its end was recorded, and so also covers the
 * readers who ask what was known before that.
 */
export async function trackLifespan<Name extends EntityName>(db: Db, name: Name, entity: Entities[Name], now: Instant) {
  const span = SPANS[name]?.(entity);
  if (!span) return;
  const period = db.raw("tstzrange(?, ?, '[]')", [span.from, span.isOver ? now : (span.lapsesAt ?? null)]);
  await db("lifespans")
    .insert({ entity: name, entityId: entity.id, period })
    .onConflict(["entity", "entityId"])
    .merge();
}

export const aliveBetween = (db: Db, from: Instant, to: Instant) =>
  rowsOf<{ entity: string; id: Id }>(
    db,
    "select entity, entity_id as id from lifespans where period && tstzrange(:from, :to, '[]')",
    { from, to },
  );
