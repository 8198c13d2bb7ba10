import type { Drawing, Id, Instant, Shape } from "@gripboard/contract";
import { BLOCKED_ROAD, instantAt, pointAt } from "@gripboard/contract";
import type { RoadClosure } from "@gripboard/formats";
import { DAY_MS } from "@gripboard/temporal";
import { removeDrawing } from "../../dispatch/drawings/commands.ts";
import type { Db } from "../../platform/database/sql.ts";
import { rowsOf, updateRow } from "../../platform/database/sql.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import type { Upkeep } from "../../platform/upkeep.ts";
import { createUpkeep } from "../../platform/upkeep.ts";

/* A feed's closure is a drawing while one of its periods runs, so it routes, shows and replays like any other. */

type Drawn = Pick<Drawing, "geometry" | "label" | "headingDeg" | "endsAt">;

type Row = { id: Id; closure: RoadClosure | null; drawingId: Id | null; drawn: Drawn | null; url: string | null };

const EVERY_MS = 2000;

/** Each command deals with this many closures, so that dispatchers' commands can run between them. */
const AT_ONCE = 10;

/** A closure that a dispatcher has removed stays away if it drops out of its feed and returns within this time. */
const OVERRULE_KEPT_MS = DAY_MS;

function drawnAt({ line, label, headingDeg, periods }: RoadClosure, nowMs: number): Drawn | undefined {
  const period = periods.find(([fromMs, toMs]) => fromMs <= nowMs && (toMs === null || nowMs < toMs));
  const [point] = line;
  if (!period || !point) return undefined;
  const geometry: Shape = line.length > 1 ? { type: "LineString", coordinates: line } : pointAt(point);
  return { geometry, label, headingDeg, endsAt: period[1] === null ? null : instantAt(period[1]) };
}

/**
 * Only what the feed itself has changed reaches the drawing, so a dispatcher's changes stay. One that a dispatcher has
 * removed stays away until its period is over.
 */
async function draw(tx: Tx, { drawingId, drawn: before, url }: Row, drawn: Drawn | undefined): Promise<Id | null> {
  const drawing = drawingId ? await tx.get("drawing", drawingId) : undefined;
  const running = drawing && !(drawing.endsAt && drawing.endsAt <= tx.now) ? drawing : undefined;
  if (!drawn) {
    if (running) await removeDrawing(tx, running.id);
    return null;
  }
  if (running) {
    await tx.edit("drawing", "drawing.edited", running, changesIn(drawn, before ?? {}));
    return running.id;
  }
  const fields = { type: BLOCKED_ROAD, incidentId: null, authorId: null, author: url && new URL(url).host };
  const times = { startedAt: tx.now, removedAt: null };
  return (await tx.create("drawing", "drawing.added", { ...fields, ...drawn, ...times, isFromFeed: true })).id;
}

const due = (db: Db, now: Instant) =>
  rowsOf<Row>(
    db,
    `select feed_closures.id, closure, drawing_id, drawn, url from feed_closures left join feeds on feeds.id = feed_id
     where feed_closures.due_at <= :now order by feed_closures.due_at, feed_closures.id limit ${AT_ONCE}
     for update of feed_closures skip locked`,
    { now },
  );

async function drawDue(tx: Tx): Promise<Id> {
  const nowMs = Date.parse(tx.now);
  for (const row of await due(tx.db, tx.now)) {
    const { id, closure } = row;
    const overruledAt = !closure && row.drawingId && (await tx.get("drawing", row.drawingId)).removedAt;
    const forgetMs = overruledAt ? Date.parse(overruledAt) + OVERRULE_KEPT_MS : 0;
    if (forgetMs > nowMs) {
      await updateRow(tx.db, "feedClosures", id, { dueAt: instantAt(forgetMs) });
      continue;
    }
    const drawn = closure ? drawnAt(closure, nowMs) : undefined;
    const drawingId = await draw(tx, row, drawn);
    const nextMs = closure?.periods.flat().find((atMs) => atMs !== null && atMs > nowMs);
    const dueAt = nextMs ? instantAt(nextMs) : null;
    if (closure) await updateRow(tx.db, "feedClosures", id, { drawingId, drawn: drawn ?? null, dueAt });
    else await tx.db("feedClosures").where({ id }).delete();
  }
  return 0;
}

export const closureUpkeep = ({ db, clock, log, write }: Services<"db" | "clock" | "log" | "write">): Upkeep =>
  createUpkeep(log, EVERY_MS, async () => {
    while ((await due(db, instantAt(clock()))).length > 0) await write(null, drawDue);
  });
