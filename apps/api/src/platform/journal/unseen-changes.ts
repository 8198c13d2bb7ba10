import type { EntityName, Fields, Id } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { Refusal } from "../refusal.ts";
import type { JournalEntry } from "./entries.ts";
import { selectEntries } from "./entries.ts";
import { sameSeries } from "./series.ts";

/*
 * A form asks its user about a colleague's change as soon as the live feed brings it. These checks cover the moment
 * before that, and a feed that has been lost.
 */

type Viewer = { userId: Id | null; seenSeq?: number };

const unseenEntries = (db: Db, { userId, seenSeq = 0 }: Viewer, entity: string) =>
  selectEntries(db)
    .where({ entity })
    .where("seq", ">", seenSeq)
    .whereRaw("actor_id is distinct from ?", [userId])
    .limit(1);

function refuseIfAny([entry]: JournalEntry[]): void {
  if (entry) throw new Refusal("changed-meanwhile", { name: entry.actor ?? "Gripboard" });
}

export async function refuseIfChangeUnseen(db: Db, viewer: Viewer, entity: string, id: Id, fields: Fields) {
  if (viewer.seenSeq === undefined) return;
  const sharesAField = "jsonb_exists_any(data || coalesce(private_data, '{}'), ?::text[])";
  refuseIfAny(
    await unseenEntries(db, viewer, entity)
      .where("entityId", id)
      .whereRaw(sharesAField, [Object.keys(fields)]),
  );
}

export async function refuseIfNewVersionUnseen(db: Db, viewer: Viewer, name: EntityName, sample: object) {
  const versions = viewer.seenSeq !== undefined && sameSeries(db, name, sample);
  if (versions) refuseIfAny(await unseenEntries(db, viewer, name).whereIn("entityId", versions));
}
