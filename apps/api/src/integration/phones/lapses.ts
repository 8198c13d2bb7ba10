import type { Id } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import type { Upkeep } from "../../platform/upkeep.ts";
import { createUpkeep } from "../../platform/upkeep.ts";

/* A phone system that restarts never tells that its calls have ended. */

const LONGEST_RINGING_MS = 15 * MINUTE_MS;
const LONGEST_TALK_MS = 4 * HOUR_MS;
const EVERY_MS = 5000;
const AT_ONCE = 50;

const lapsed = (db: Db, nowMs: number) =>
  selectEntities(db, "phoneCall")
    .whereNull("doneAt")
    .whereRaw("started_at < case state when 'ringing' then ?::timestamptz when 'answered' then ?::timestamptz end", [
      instantAt(nowMs - LONGEST_RINGING_MS),
      instantAt(nowMs - LONGEST_TALK_MS),
    ])
    .limit(AT_ONCE);

async function endLapsed(tx: Tx): Promise<Id> {
  for (const { id, state } of await lapsed(tx.db, Date.parse(tx.now))) {
    const changes =
      state === "ringing" ? ({ state: "abandoned" } as const) : ({ state: "ended", doneAt: tx.now } as const);
    await tx.change("phoneCall", "phoneCall.changed", id, changes);
  }
  return 0;
}

export const phoneUpkeep = ({ db, clock, log, write }: Services<"db" | "clock" | "log" | "write">): Upkeep =>
  createUpkeep(log, EVERY_MS, async () => {
    while ((await lapsed(db, clock())).length > 0) await write(null, endLapsed);
  });
