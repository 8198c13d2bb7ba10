import { setImmediate } from "node:timers/promises";
import { type Id, instantAt } from "@gripboard/contract";
import { MAX_LOG_BYTES, readTrackLog } from "@gripboard/formats";
import { type Imported, type ImportJob, MAX_PREVIEW_ROWS } from "../../platform/imports/job.ts";
import type { Services } from "../../platform/services.ts";
import { type CheckedFix, checkFixes, type TeamFix, type Verdict } from "../positions/check.ts";
import { toTeamFix } from "../positions/measured.ts";
import { storeFixes } from "../positions/store.ts";
import { ownersOf } from "./owners.ts";

const BATCH_SIZE = 2000;
const MAX_CAUSES = 50;

const CAUSES: Record<Exclude<Verdict, "believed">, string> = {
  known: "the team already has a fix for that instant",
  future: "the time lies in the future",
  "null-island": "the position is 0,0, which a receiver reports when it has none",
  jump: "the position is an impossible jump from the fixes around it",
};

/** Imports the request's GPS log for one team, or for those that its team column names. */
export async function importTracks(job: ImportJob, teamId?: Id): Promise<Imported> {
  const { services, options } = job;
  const { db, clock, config } = services;
  const log = await readTrackLog(await job.file(MAX_LOG_BYTES), options.timeZone ?? config.timeZone, job.reading);
  const ownerOf = await ownersOf(db, log.fixes, teamId);

  const skips = new Map<string, { count: number; row?: number }>();
  const skip = (cause: string, row?: number) =>
    skips.set(cause, { row, ...skips.get(cause), count: (skips.get(cause)?.count ?? 0) + 1 });

  const owned: { fix: TeamFix; row?: number }[] = [];
  const shownEvery = Math.ceil(log.fixes.length / MAX_PREVIEW_ROWS);
  for (const [index, measured] of log.fixes.entries()) {
    if (index % BATCH_SIZE === 0) await setImmediate();
    const { row, team = "" } = measured;
    const owner = ownerOf(measured);
    const fix = typeof owner === "number" && toTeamFix(owner, measured);
    if (!fix) skip(typeof owner === "string" ? owner : "the time lies before 1970 or after 2200", row);
    else if (owned.push({ fix, row }) % shownEvery === 0) job.addRow({ row, label: team, geometry: fix.location });
  }

  const judged = await checkFixes(
    db,
    owned.map(({ fix }) => fix),
    clock(),
  );
  const imported = new Map<Id, number>();
  for (const [index, { fix, verdict }] of judged.slice(0, owned.length).entries()) {
    if (verdict === "believed") imported.set(fix.teamId, (imported.get(fix.teamId) ?? 0) + 1);
    else skip(CAUSES[verdict], owned[index]?.row);
  }
  if (!options.dryRun) {
    await storeWhole(services, judged, job.onProgress);
    await job.context.write(async (tx) => {
      for (const [id, fixes] of imported) await tx.audit("track.imported", id, { format: log.format, fixes });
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
    counts: { fix: total, team: imported.size },
  };
}

/** In one transaction, which only touches the teams' current positions in its last statement. */
async function storeWhole(
  { db, clock }: Services<"db" | "clock">,
  judged: CheckedFix[],
  onProgress: (fraction: number) => void,
) {
  const newest = new Map<Id, CheckedFix>();
  for (const each of judged) {
    const { teamId, observedAt } = each.fix;
    if (each.verdict === "believed" && observedAt > (newest.get(teamId)?.fix.observedAt ?? ""))
      newest.set(teamId, each);
  }
  const history = judged.filter((each) => each.verdict !== "known" && newest.get(each.fix.teamId)?.fix !== each.fix);
  const now = instantAt(clock());
  await db.transaction(async (transaction) => {
    for (let start = 0; start < history.length; start += BATCH_SIZE) {
      await storeFixes(transaction, history.slice(start, start + BATCH_SIZE), now, true);
      onProgress(start / history.length);
    }
    await storeFixes(transaction, [...newest.values()], now);
  });
}
