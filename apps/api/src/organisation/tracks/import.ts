import type { Instant, Message } from "@gripboard/contract";
import { type Id, instantAt, message } from "@gripboard/contract";
import { readTrackLog } from "@gripboard/formats";
import type { Db } from "../../platform/database/sql.ts";
import { type Imported, type ImportJob, MAX_PREVIEW_ROWS } from "../../platform/imports/job.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { type CheckedFix, checkFixes, type TeamFix, type Verdict } from "../positions/check.ts";
import { toTeamFix } from "../positions/measured.ts";
import { storeFixes } from "../positions/store.ts";
import { createOwnerFinder } from "./owners.ts";

const BATCH_SIZE = 2000;
const MAX_CAUSES = 50;

const SKIP_CAUSES: Record<Exclude<Verdict, "plausible">, Message> = {
  duplicate: message("fix-known"),
  future: message("fix-in-future"),
  "null-island": message("fix-at-zero"),
  coarse: message("fix-coarse"),
  jump: message("fix-jumps"),
};

/** Imports a GPS log for one team, or for those that its team column names. */
export async function importTracks(job: ImportJob, teamId?: Id): Promise<Imported> {
  const { services, options } = job;
  const { db, clock, config } = services;
  const log = await readTrackLog(await job.file(), options.timeZone ?? config.timeZone, job.readContext);
  const ownerOf = await createOwnerFinder(db, log.fixes, teamId);

  const skips = new Map<string, { cause: Message; count: number; row?: number }>();
  function skip(cause: Message, row?: number): void {
    const tally = skips.get(cause.message) ?? { cause, row, count: 0 };
    tally.count++;
    skips.set(cause.message, tally);
  }

  const owned: { fix: TeamFix; row?: number }[] = [];
  const previewStep = Math.ceil(log.fixes.length / MAX_PREVIEW_ROWS);
  for (const measured of log.fixes) {
    const { row, team = "" } = measured;
    const owner = ownerOf(measured);
    const fix = typeof owner === "number" && toTeamFix(owner, measured);
    if (!fix) skip(typeof owner === "number" ? message("fix-out-of-range") : owner, row);
    else if (owned.push({ fix, row }) % previewStep === 0) job.addRow({ row, label: team, geometry: fix.location });
  }

  const checked = await checkFixes(
    db,
    owned.map(({ fix }) => fix),
    clock(),
  );
  const imported = new Map<Id, number>();
  for (const [index, { fix, verdict }] of checked.slice(0, owned.length).entries()) {
    if (verdict === "plausible") imported.set(fix.teamId, (imported.get(fix.teamId) ?? 0) + 1);
    else skip(SKIP_CAUSES[verdict], owned[index]?.row);
  }
  if (!options.dryRun) {
    const audit = async (tx: Tx) => {
      for (const [id, fixes] of imported) await tx.audit("track.imported", id, { format: log.format, fixes });
    };
    await job.finish(audit, (transaction) => storeTracks(transaction, checked, instantAt(clock()), job.onProgress));
  }

  const total = [...imported.values()].reduce((sum, count) => sum + count, 0);
  const warnings = [...skips.values()]
    .slice(0, MAX_CAUSES)
    .map(({ cause, count, row }) => ({ row, ...message("fixes-skipped", { count, cause }) }));
  return {
    imported: total,
    skipped: log.skipped + log.fixes.length - total,
    warnings: [...log.warnings, ...warnings],
    counts: { fix: total, team: imported.size },
  };
}

/** Current positions are updated last, so that live fixes are blocked only briefly. */
async function storeTracks(
  transaction: Db,
  checked: CheckedFix[],
  now: Instant,
  onProgress: (fraction: number) => void,
) {
  const newest = new Map<Id, CheckedFix>();
  for (const each of checked) {
    const { teamId, observedAt } = each.fix;
    if (each.verdict === "plausible" && observedAt > (newest.get(teamId)?.fix.observedAt ?? ""))
      newest.set(teamId, each);
  }
  const history = checked.filter(
    (each) => each.verdict !== "duplicate" && newest.get(each.fix.teamId)?.fix !== each.fix,
  );
  for (let start = 0; start < history.length; start += BATCH_SIZE) {
    await storeFixes(transaction, history.slice(start, start + BATCH_SIZE), now, true);
    onProgress(start / history.length);
  }
  await storeFixes(transaction, [...newest.values()], now);
}
