import type { Entities, EntityName, Id, Instant } from "@gripboard/contract";
import { type Db, rowsOf } from "../database/sql.ts";

/**
 * Notes when an open incident, an unprocessed call or a drawing may have been in the picture. The period ends when its
 * end was recorded, and so also covers the readers who ask what was known before that.
 */
export async function trackLifespan(db: Db, name: EntityName, entity: Entities[EntityName], now: Instant) {
  if (!("startedAt" in entity || "receivedAt" in entity)) return;
  const from = "startedAt" in entity ? entity.startedAt : entity.receivedAt;
  let to: Instant | null = now;
  if ("state" in entity && (entity.state === "open" || entity.state === "unprocessed")) to = null;
  if ("removedAt" in entity && !entity.removedAt) to = entity.endsAt;
  await db("lifespans")
    .insert({ entity: name, entityId: entity.id, period: db.raw("tstzrange(?, ?, '[]')", [from, to]) })
    .onConflict(["entity", "entityId"])
    .merge();
}

export const aliveBetween = (db: Db, from: Instant, to: Instant) =>
  rowsOf<{ entity: string; id: Id }>(
    db,
    "select entity, entity_id as id from lifespans where period && tstzrange(:from, :to, '[]')",
    { from, to },
  );
