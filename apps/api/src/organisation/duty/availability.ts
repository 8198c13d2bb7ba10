import { type BodyOf, type Id, instantAt } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { editAudited } from "../../platform/journal/audited.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import { createUpkeep, type Upkeep } from "../../platform/upkeep.ts";
import { getUser } from "../users/queries.ts";
import { restaffTeamOf } from "./staffing.ts";

/** A phone may send an absence after it has ended, and the user is then simply available. */
export async function setAvailability(tx: Tx, userId: Id, request: BodyOf<"setAvailability">): Promise<void> {
  const { availableAgainAt = null } = request;
  const available = request.available || (availableAgainAt !== null && availableAgainAt <= tx.now);
  const wanted = { available, availableAgainAt: available ? null : availableAgainAt };
  if (await editAudited(tx, "user", userId, changesIn(wanted, await getUser(tx.db, userId))))
    await restaffTeamOf(tx, userId);
}

const EVERY_MS = 2000;

/** Many absences end on the hour, and other commands must get their turn in between. */
const USERS_AT_ONCE = 10;

const backBy = (db: Db, now: string): Promise<Id[]> =>
  db("users").where("availableAgainAt", "<=", now).limit(USERS_AT_ONCE).pluck("id");

export const absenceUpkeep = ({ db, clock, log, write }: Services<"db" | "clock" | "log" | "write">): Upkeep =>
  createUpkeep(log, EVERY_MS, async () => {
    while ((await backBy(db, instantAt(clock()))).length > 0) {
      await write(null, async (tx) => {
        for (const id of await backBy(tx.db, tx.now)) await setAvailability(tx, id, { available: true });
        return 0;
      });
    }
  });
