import type { CallerFix, Instant, PhoneCall } from "@gripboard/contract";
import { bestFix, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Knex } from "knex";
import type { Db } from "../../platform/database/sql.ts";
import { withCircles } from "../../platform/journal/circles.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { selectEntities } from "../../platform/journal/tables.ts";

/** A fix is held this long for a call that may still come, and counts for a phone call that ended this long ago. */
export const FIX_HELD_MS = 30 * MINUTE_MS;

/** SQL that gives the same as `callerKey`. The indexes on phone numbers have exactly this form. */
export const callerKeySql = (number: string): string => `right(regexp_replace(${number}, '[^0-9]', '', 'g'), 9)`;

export const phoneCallsFrom = (db: Db, key: string | null) =>
  selectEntities(db, "phoneCall").whereRaw(`${callerKeySql("number")} = ?`, [key]);

export const heldSince = (now: Instant): Instant => instantAt(Date.parse(now) - FIX_HELD_MS);

export const isCurrent = (now: Instant) => (query: Knex.QueryBuilder) =>
  query.whereNull("doneAt").orWhere("doneAt", ">", heldSince(now));

export async function heldFixOf(db: Db, callerKey: string | null, now: Instant): Promise<CallerFix | null> {
  if (!callerKey) return null;
  return bestFix(await db("heldFixes").where({ callerKey }).where("receivedAt", ">", heldSince(now)).pluck("fix"));
}

export async function presentPhoneCalls(db: Db, calls: PhoneCall[], who: Reader): Promise<PhoneCall[]> {
  const reader = await withCircles(
    db,
    who,
    calls.map(({ id }) => ({ entity: "phoneCall", id })),
  );
  return calls.map((call) => presentEntity("phoneCall", call, reader));
}
