import { type Id, type Instant, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { tableOf } from "../../platform/journal/tables.ts";
import type { Services } from "../../app/services.ts";
import { getSettings } from "../../platform/settings/queries.ts";

/** Small enough for the desk's commands to get in between. */
const BATCH_SIZE = 500;

const NO_FACTS = { description: null, hazards: null, extra: null, people: "[]" };

/** An incident that was merged lives on in its survivor. */
const EXPIRED = `with recursive expired as (
  select id from incidents where state = 'closed' and closed_at < :before
  union select incidents.id from incidents join expired on merged_into_id = expired.id
)`;

const OF_EXPIRED = "incident_id in (select id from expired)";

/** What each record keeps of its private fields, and when it is due. A decision is the authority's own record, and stays. */
const ERASED = [
  { entity: "incident", blank: NO_FACTS, due: "id in (select id from expired)" },
  {
    entity: "call",
    blank: { ...NO_FACTS, caller: null },
    due: `${OF_EXPIRED} or (state = 'dismissed' and received_at < :before)`,
  },
  { entity: "action", blank: { diagnosis: null }, due: OF_EXPIRED },
  { entity: "report", blank: { text: "" }, due: OF_EXPIRED },
  { entity: "note", blank: { text: "" }, due: `${OF_EXPIRED} and kind <> 'decision'` },
] as const;

async function dueIds(db: Db, { entity, due }: (typeof ERASED)[number], before: Instant): Promise<Id[]> {
  const rows = await rowsOf<{ id: Id }>(
    db,
    `${EXPIRED} select id from ${tableOf(entity)}
     where (${due}) and id in (select entity_id from journal where entity = :entity and private_data is not null)
     limit ${BATCH_SIZE}`,
    { entity, before },
  );
  return rows.map(({ id }) => id);
}

/** Erases callers' and patients' details from the tables and the journal. Times, types, places and counts stay. */
export async function eraseOldDetails({ db, write }: Services, nowMs: number, stopped: AbortSignal): Promise<void> {
  const { personalDays } = await getSettings(db);
  if (personalDays === null) return;
  const before = instantAt(nowMs - personalDays * DAY_MS);
  for (const kind of ERASED) {
    const eraseBatch = () =>
      write(null, async (tx) => {
        const ids = await dueIds(tx.db, kind, before);
        if (ids.length === 0) return 0;
        await tx.db(tableOf(kind.entity)).whereIn("id", ids).update(kind.blank);
        await tx.db("journal").where({ entity: kind.entity }).whereIn("entityId", ids).update({ privateData: null });
        await tx.audit("details.erased", 0, { of: kind.entity, count: ids.length });
        return ids.length;
      });
    while (!stopped.aborted && (await eraseBatch()) === BATCH_SIZE);
  }
}
