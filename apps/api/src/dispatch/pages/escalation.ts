import { type Id, type Instant, instantAt, type Page, turnoutOf } from "@gripboard/contract";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import { createUpkeep, type Upkeep } from "../../platform/upkeep.ts";
import { availablePeople, pagePeople } from "./paging.ts";
import { STILL_NEEDED } from "./queries.ts";

const EVERY_MS = 1000;

/** Escalating takes some statements for each page, and dispatchers' commands must get their turn in between. */
const ESCALATIONS_AT_ONCE = 20;

/** Every channel has failed or has had its time. Someone without a channel gets the time of one. */
const IS_SILENT = `coalesce(
  (select bool_and(state in ('failed', 'dropped') or coalesce(wait_until <= :now, false)) from page_deliveries where page_id = pages.id),
  (select started_at + (settings ->> 'waitSeconds')::integer * interval '1 second' <= :now from paging)
)`;

const DUE_SQL = `
  select id, not is_needed as is_over from pages, lateral (select ${STILL_NEEDED} as is_needed) need
  where ended_at is null and (not is_needed or (
    reason in ('assignment', 'convening') and escalated_at is null and coalesce(answer = 'not-coming', ${IS_SILENT})
  )) order by id`;

const duePages = (db: Db, now: Instant) => preparedRowsOf<{ id: Id; isOver: boolean }>(db, DUE_SQL, { now });

/** A deputy isn't woken for a crew that is complete anyway, or if they have been paged for the same seat already. */
async function pageDeputy(tx: Tx, page: Page): Promise<void> {
  const { id, incidentId, reason, teamId, assignmentId, conveningId, functionCode, deputyId } = page;
  if (!deputyId) return;
  const subject = { incidentId, reason, teamId, assignmentId, conveningId, functionCode };
  const others = await selectEntities(tx.db, "page").where(subject);
  const leastCrew = teamId && (await tx.get("team", teamId)).leastCrew;
  if (turnoutOf(others, leastCrew).lacking === 0 || others.some(({ userId }) => userId === deputyId)) return;
  const deputies = await availablePeople(tx.db, [deputyId]);
  const wanted = deputies.map((deputy) => ({ ...deputy, ...subject, deputyId: null, replacesId: id }));
  await pagePeople(tx, wanted, { evenWithoutChannel: true });
}

async function endAndEscalate(tx: Tx): Promise<Id> {
  const due = await duePages(tx.db, tx.now);
  const pagesThat = (areOver: boolean) =>
    selectEntities(tx.db, "page").whereRaw("id = any(?)", [
      due.flatMap(({ id, isOver }) => (isOver === areOver ? id : [])),
    ]);
  await tx.changeAll("page", "page.ended", await pagesThat(true), { endedAt: tx.now });
  const failed = await pagesThat(false).limit(ESCALATIONS_AT_ONCE);
  await tx.changeAll("page", "page.escalated", failed, { escalatedAt: tx.now });
  for (const page of failed) await pageDeputy(tx, page);
  return 0;
}

/** Ends the pages whose people are no longer needed, and passes on those that have met silence or a no. */
export const pageUpkeep = ({ db, clock, log, write }: Services<"db" | "clock" | "log" | "write">): Upkeep =>
  createUpkeep(log, EVERY_MS, async () => {
    while ((await duePages(db, instantAt(clock()))).length > 0) await write(null, endAndEscalate);
  });
