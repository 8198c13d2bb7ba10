import { instantAt } from "@gripboard/contract";
import { batched } from "../../platform/batched.ts";
import type { Clock } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { type CheckedFix, checkFixes, type TeamFix } from "./check.ts";
import { storeFixes } from "./store.ts";

/** Resolves with a verdict for each fix once they are committed. Their teams must exist, or the whole batch fails. */
export type WriteFixes = (fixes: TeamFix[]) => Promise<CheckedFix[]>;

/** Positions bypass the journal. Fixes that arrive during one commit are written together in the next. */
export function createFixWriter(db: Db, clock: Clock): WriteFixes {
  const commit = batched(async (reports: TeamFix[][]) => {
    const nowMs = clock();
    const checked = await checkFixes(db, reports.flat(), nowMs);
    await storeFixes(db, checked, instantAt(nowMs));
    let end = 0;
    return new Map(
      reports.map((fixes) => {
        end += fixes.length;
        return [fixes, checked.slice(end - fixes.length, end)];
      }),
    );
  });
  return async (fixes) => (fixes.length > 0 && (await commit(fixes)).get(fixes)) || [];
}

export type FixWriter = ReturnType<typeof createFixWriter>;
