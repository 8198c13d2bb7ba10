import { checkLimit, limitOf } from "../../input/limit.ts";
import { linesOf } from "../../input/lines.ts";
import { TimeSlicer } from "../../input/time-slicer.ts";
import type { LogBuilder } from "../log-builder.ts";
import { SKIP_REASONS } from "../skip-reasons.ts";
import { FIXES } from "../track-log.ts";
import { instantsOf } from "./dates.ts";
import { hasChecksum, parseSentence, SENTENCE, type Sentence } from "./sentence.ts";

/** An epoch is everything that a receiver's sentences report about one instant. */
type Epoch = Sentence & { row: number };

/** How many epochs are searched for another sentence about the same instant: a few seconds, at ten fixes a second. */
const RECENT_EPOCHS = 50;

export const isNmea = (head: string) => /(^|[\r\n])\s{0,9}\$[A-Z]{5},|\$G[A-Z](RMC|GGA|GLL),/i.test(head);

export async function readNmeaLog(texts: AsyncIterable<string>, log: LogBuilder): Promise<void> {
  const epochs: Epoch[] = [];
  let usesChecksums = false;

  for await (const lines of linesOf(texts)) {
    for (const { text, row, isUnterminated } of lines) {
      if (!text.includes("$")) continue;
      for (const [, body = "", type = "", checksum] of text.matchAll(SENTENCE)) {
        // Old receivers write no checksums. In a log that has them, a sentence without one is truncated.
        usesChecksums ||= checksum !== undefined;
        const isComplete = checksum ? hasChecksum(body, checksum) : !usesChecksums;
        const sentence = isComplete && parseSentence(type.toUpperCase(), body);
        if (!sentence)
          log.diagnostics.skip(
            isUnterminated && !checksum ? SKIP_REASONS.truncatedLine : SKIP_REASONS.badChecksum,
            row,
          );
        else if (!Number.isNaN(sentence.timeOfDayMs)) merge({ ...sentence, row }, epochs);
        else if (sentence.position?.isVoid) log.diagnostics.skip(SKIP_REASONS.voidFix, row);
        else if (sentence.position)
          log.diagnostics.skip(sentence.rawTime ? SKIP_REASONS.badTime : SKIP_REASONS.noTime, row);
      }
    }
  }

  const slicer = new TimeSlicer();
  const instants = instantsOf(epochs);
  for (const [index, { position, row }] of epochs.entries()) {
    const time = instants[index] ?? Number.NaN;
    if (position?.isVoid) log.diagnostics.skip(SKIP_REASONS.voidFix, row);
    else if (position && Number.isNaN(time)) log.diagnostics.skip(SKIP_REASONS.noDate, row);
    else if (position) log.add({ location: position.location, motion: position.motion, time, row });
    if (slicer.shouldYield) await slicer.yield();
  }
}

const EPOCHS = limitOf("file-too-many-instants", { limit: 2 * FIXES.max });

function merge(next: Epoch, epochs: Epoch[]): void {
  const isSameDay = ({ dateMs }: Epoch) => dateMs === next.dateMs || Number.isNaN(dateMs + next.dateMs);
  const existing = epochs
    .slice(-RECENT_EPOCHS)
    .findLast((one) => one.timeOfDayMs === next.timeOfDayMs && isSameDay(one));
  if (!existing) {
    checkLimit(EPOCHS, epochs.push(next));
    return;
  }

  if (Number.isNaN(existing.dateMs)) existing.dateMs = next.dateMs;
  if (!next.position) return;
  if (!existing.position) existing.row = next.row;
  existing.position ??= next.position;
  existing.position.location ??= next.position.location;
  existing.position.motion ??= next.position.motion;
  existing.position.isVoid ||= next.position.isVoid;
}
