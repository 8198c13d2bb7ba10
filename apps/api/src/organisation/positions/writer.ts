import { instantAt } from "@gripboard/contract";
import { batched } from "../../platform/batched.ts";
import type { Clock } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { type CheckedFix, checkFixes, type TeamFix } from "./check.ts";
import { storeFixes } from "./store.ts";

/** Resolves once the fixes are committed, with the verdict on each. Their teams must exist, or the whole group fails. */
export type WriteFixes = (fixes: TeamFix[]) => Promise<CheckedFix[]>;

/** Positions bypass the journal. All fixes that arrive while one commit is under way share the next. */
export function createFixWriter(db: Db, clock: Clock): WriteFixes {
  const commit = batched(async (reports: TeamFix[][]) => {
    const nowMs = clock();
    const judged = await checkFixes(db, reports.flat(), nowMs);
    await storeFixes(db, judged, instantAt(nowMs));
    let handedOut = 0;
    return new Map(
      reports.map((fixes) => {
        handedOut += fixes.length;
        return [fixes, judged.slice(handedOut - fixes.length, handedOut)];
      }),
    );
  });
  return async (fixes) => (fixes.length > 0 && (await commit(fixes)).get(fixes)) || [];
}

export type FixWriter = ReturnType<typeof createFixWriter>;
