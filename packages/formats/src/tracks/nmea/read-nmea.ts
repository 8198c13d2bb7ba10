import { checkLimit, limitOf } from "../../input/limit.ts";
import { linesOf } from "../../input/lines.ts";
import { Pacer } from "../../input/pacer.ts";
import { CAUSES } from "../causes.ts";
import type { LogBuilder } from "../log-builder.ts";
import { FIXES } from "../track-log.ts";
import { instantsOf } from "./dates.ts";
import { hasChecksum, parseSentence, SENTENCE, type Sentence } from "./sentence.ts";

/** All that the sentences say about one instant. */
type Moment = Sentence & { row: number };

/** How far back the other sentences about an instant may lie: a few seconds, at ten fixes a second. */
const RECENT_MOMENTS = 50;

export const isNmea = (head: string) => /(^|[\r\n])\s{0,9}\$[A-Z]{5},|\$G[A-Z](RMC|GGA|GLL),/i.test(head);

export async function readNmeaLog(texts: AsyncIterable<string>, log: LogBuilder): Promise<void> {
  const moments: Moment[] = [];
  let usesChecksums = false;

  for await (const lines of linesOf(texts)) {
    for (const { text, row, isUnended } of lines) {
      if (!text.includes("$")) continue;
      for (const [, body = "", type = "", checksum] of text.matchAll(SENTENCE)) {
        // Old receivers write no checksums. Where the others have one, a sentence without has lost its end.
        usesChecksums ||= checksum !== undefined;
        const isWhole = checksum ? hasChecksum(body, checksum) : !usesChecksums;
        const sentence = isWhole && parseSentence(type.toUpperCase(), body);
        if (!sentence) log.findings.skip(isUnended && !checksum ? CAUSES.cutOff : CAUSES.badChecksum, row);
        else if (!Number.isNaN(sentence.clockMs)) merge({ ...sentence, row }, moments);
        else if (sentence.position?.isVoid) log.findings.skip(CAUSES.voidFix, row);
        else if (sentence.position) log.findings.skip(sentence.clock ? CAUSES.badTime : CAUSES.noTime, row);
      }
    }
  }

  const pacer = new Pacer();
  const instants = instantsOf(moments);
  for (const [index, { position, row }] of moments.entries()) {
    const time = instants[index] ?? Number.NaN;
    if (position?.isVoid) log.findings.skip(CAUSES.voidFix, row);
    else if (position && Number.isNaN(time)) log.findings.skip(CAUSES.noDate, row);
    else if (position) log.add({ location: position.location, motion: position.motion, time, row });
    if (pacer.isDue) await pacer.rest();
  }
}

const MOMENTS = limitOf("file-too-many-instants", { limit: 2 * FIXES.max });

function merge(next: Moment, moments: Moment[]): void {
  const isSameDay = ({ dateMs }: Moment) => dateMs === next.dateMs || Number.isNaN(dateMs + next.dateMs);
  const known = moments.slice(-RECENT_MOMENTS).findLast((one) => one.clockMs === next.clockMs && isSameDay(one));
  if (!known) {
    checkLimit(MOMENTS, moments.push(next));
    return;
  }

  if (Number.isNaN(known.dateMs)) known.dateMs = next.dateMs;
  if (!next.position) return;
  if (!known.position) known.row = next.row;
  known.position ??= next.position;
  known.position.location ??= next.position.location;
  known.position.motion ??= next.position.motion;
  known.position.isVoid ||= next.position.isVoid;
}
