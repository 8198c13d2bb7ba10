import { setImmediate } from "node:timers/promises";
import type { Id, ImportResult } from "@gripboard/contract";
import { MAX_LOG_BYTES, readTrackLog } from "@gripboard/formats";
import { FIXES_TO_CONVINCE } from "@gripboard/temporal";
import type { Context } from "../http/handlers.ts";
import { readUpload } from "../http/upload.ts";
import { judgeFixes, type TeamFix, type Verdict } from "../positions/judge.ts";
import { toTeamFix } from "../positions/measured.ts";
import type { Services } from "../services.ts";
import { ownersOf } from "./owners.ts";

type Options = { teamId?: Id; dryRun: boolean; onProgress?(fraction: number): void };

/** Live fixes share the commits, and must not wait long for one. */
const BATCH_SIZE = 500;
const MAX_CAUSES = 50;

const CAUSES: Record<Exclude<Verdict, "believed">, string> = {
  known: "the team already has a fix for that instant",
  future: "the time lies in the future",
  "null-island": "the position is 0,0, which a receiver reports when it has none",
  jump: "the position is an impossible jump from the fixes around it",
};

/** Imports the request's GPS log for one team, or for those that its team column names. */
export async function importTracks(services: Services, context: Context, options: Options): Promise<ImportResult> {
  const { db, clock, config, positions } = services;
  const log = await readTrackLog(await readUpload(context.request, MAX_LOG_BYTES), config);
  const ownerOf = await ownersOf(db, log.fixes, options.teamId);

  const skips = new Map<string, { count: number; row?: number }>();
  const skip = (cause: string, row?: number) =>
    skips.set(cause, { row, ...skips.get(cause), count: (skips.get(cause)?.count ?? 0) + 1 });

  const byTeam = new Map<Id, { fix: TeamFix; row?: number }[]>();
  for (const [index, measured] of log.fixes.entries()) {
    if (index % BATCH_SIZE === 0) await setImmediate();
    const owner = ownerOf(measured);
    const fix = typeof owner === "number" && toTeamFix(owner, measured);
    if (!fix) skip(typeof owner === "string" ? owner : "the time lies before 1970 or after 2200", measured.row);
    else if (!byTeam.get(fix.teamId)?.push({ fix, row: measured.row }))
      byTeam.set(fix.teamId, [{ fix, row: measured.row }]);
  }

  const imported = new Map<Id, number>();
  const waiting = [...byTeam.values()].flat();
  for (let start = 0; start < waiting.length; ) {
    const batch = waiting.slice(start, start + BATCH_SIZE);
    const fixes = batch.map(({ fix }) => fix);
    const judged = await (options.dryRun ? judgeFixes(db, fixes, clock()) : positions.store(fixes));
    // Jumps at the very end may be the start of a true move, and so are judged again with the fixes that follow.
    const lastSettled = judged.slice(0, batch.length).findLastIndex(({ verdict }) => verdict !== "jump");
    const unsettled = Math.min(batch.length - 1 - lastSettled, FIXES_TO_CONVINCE - 1);
    const settled = start + batch.length < waiting.length ? batch.length - unsettled : batch.length;
    for (const [index, { fix, verdict }] of judged.slice(0, settled).entries()) {
      if (verdict === "believed") imported.set(fix.teamId, (imported.get(fix.teamId) ?? 0) + 1);
      else skip(CAUSES[verdict], batch[index]?.row);
    }
    start += settled;
    options.onProgress?.(start / waiting.length);
  }

  if (!options.dryRun) {
    await context.write(async (tx) => {
      for (const [teamId, fixes] of imported) await tx.audit("track.imported", teamId, { format: log.format, fixes });
    });
  }
  const total = [...imported.values()].reduce((sum, count) => sum + count, 0);
  const warnings = [...skips].slice(0, MAX_CAUSES).map(([cause, { count, row }]) => ({
    row,
    message: `Skipped ${count} ${count === 1 ? "fix" : "fixes"}: ${cause}.`,
  }));
  return {
    imported: total,
    skipped: log.skipped + log.fixes.length - total,
    warnings: [...log.warnings, ...warnings],
    ...(options.dryRun && { preview: { fix: total, team: imported.size } }),
  };
}
