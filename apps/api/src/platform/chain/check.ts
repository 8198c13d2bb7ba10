import type { ChainCheck, JournalEvent } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { rowsOf } from "../database/sql.ts";
import type { ReportProgress } from "../threads/tasks.ts";
import type { Seal, SealedEntry, StoredEntry } from "./hashes.ts";
import { digestOf, ENTRY_COLUMNS, fieldsByPath, hashOf, mayHoldText } from "./hashes.ts";
import type { Proof } from "./rewrite.ts";
import { chainHead, countUnsealed } from "./seal.ts";

const PAGE_SIZE = 2000;

const REWRITING_EVENTS: JournalEvent[] = ["details.erased", "mentions.erased", "mentions.corrected"];

/** An entry, its seal, or both. */
type Row = SealedEntry & { isMissing: boolean };

/** One statement reads the entries and their seals, so an erasure that commits meanwhile is seen whole or not at all. */
const pageAfter = (db: Db, after: number, last: number) =>
  rowsOf<Row>(
    db,
    `select ${ENTRY_COLUMNS}, previous_seq, hash, salts, erased, event is null as is_missing
     from (select * from journal where seq > :after and seq <= :last order by seq limit ${PAGE_SIZE}) entries
     full join (select * from journal_seals where seq > :after and seq <= :last order by seq limit ${PAGE_SIZE}) seals using (seq)
     order by seq limit ${PAGE_SIZE}`,
    { after, last },
  );

/** What the rewriting entries that these seals name vouch for. They are checked themselves when their turn comes. */
async function loadProofs(db: Db, rows: Row[]): Promise<Map<number, Proof["rewritten"] | undefined>> {
  const seqs = new Set(
    rows.flatMap(({ erased }) => Object.values(erased ?? {}).map((each) => Number(each?.bySeq) || 0)),
  );
  if (seqs.size === 0) return new Map();
  const entries: { seq: number; privateData: Proof | null }[] = await db("journal")
    .select("seq", "privateData")
    .whereRaw("seq = any(?)", [[...seqs]])
    .whereIn("event", REWRITING_EVENTS);
  return new Map(entries.map(({ seq, privateData }) => [seq, privateData?.rewritten]));
}

function isIntact(entry: StoredEntry & Seal, previousHash: string, proofs: Awaited<ReturnType<typeof loadProofs>>) {
  try {
    const fields = fieldsByPath(entry);
    const isVouchedFor = ([path, { bySeq }]: [string, { bySeq: number }]) =>
      bySeq > entry.seq &&
      mayHoldText(entry.entity, path) &&
      proofs.get(bySeq)?.[`${entry.seq} ${path}`] ===
        (fields.has(path) ? digestOf(fields.get(path), entry.salts?.[path]) : null);
    return hashOf(entry, entry, previousHash) === entry.hash && Object.entries(entry.erased ?? {}).every(isVouchedFor);
  } catch {
    // Gripboard writes nothing that can't be hashed, such as a number beyond the range of JSON's.
    return false;
  }
}

/** Follows the chain from its start, a page at a time, up to the first fault. It also looks for a known hash in it. */
export async function checkChain(db: Db, knownHash?: string, onProgress?: ReportProgress): Promise<ChainCheck> {
  const head = await chainHead(db);
  const result: ChainCheck = {
    checked: 0,
    unsealed: await countUnsealed(db),
    head,
    fault: null,
    hashAtSeq: null,
    rewrittenSinceHash: 0,
  };
  const rewrittenAtSeqs: number[] = [];
  let previous = { seq: 0, hash: "" };
  while (head && previous.seq < head.seq) {
    const rows = await pageAfter(db, previous.seq, head.seq);
    if (rows.length === 0) return { ...result, fault: { seq: head.seq, kind: "removed" } };
    const proofs = await loadProofs(db, rows);
    for (const row of rows) {
      const { seq } = row;
      if (row.hash === null) return { ...result, fault: { seq, kind: "inserted" } };
      if (row.previousSeq > previous.seq) return { ...result, fault: { seq: row.previousSeq, kind: "removed" } };
      if (row.isMissing) return { ...result, fault: { seq, kind: "removed" } };
      if (!isIntact(row, previous.hash, proofs)) return { ...result, fault: { seq, kind: "altered" } };
      if (knownHash && row.erased)
        rewrittenAtSeqs.push(Math.max(...Object.values(row.erased).map(({ bySeq }) => bySeq)));
      if (knownHash && row.hash.startsWith(knownHash.toLowerCase())) {
        result.hashAtSeq = seq;
        result.rewrittenSinceHash = rewrittenAtSeqs.filter((bySeq) => bySeq > seq).length;
      }
      result.checked++;
      previous = row;
    }
    onProgress?.(previous.seq / head.seq);
  }
  return result;
}
