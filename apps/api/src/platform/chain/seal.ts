import type { ChainLink } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { insertRows, preparedRowsOf, rowsOf } from "../database/sql.ts";
import type { Services } from "../services.ts";
import { createUpkeep } from "../upkeep.ts";
import type { StoredEntry } from "./hashes.ts";
import { ENTRY_COLUMNS, hashOf, saltsFor } from "./hashes.ts";

/** A command seals at most this many entries, so that one after a large import or an upgrade stays short. */
const SEALS_PER_COMMAND = 200;

const COMMANDS_PER_ROUND = 20;
const ROUND_MS = 1000;

const UNSEALED = "from journal where seq > (select coalesce(max(seq), 0) from journal_seals)";

export const chainHead = async (db: Db): Promise<ChainLink | null> =>
  (await db("journalSeals").orderBy("seq", "desc").first("seq", "hash")) ?? null;

export const countUnsealed = async (db: Db): Promise<number> =>
  (await rowsOf<{ count: number }>(db, `select count(*) ${UNSEALED}`))[0]?.count ?? 0;

/** Adds the newest entries to the chain, and gives their number. The caller must hold the journal's lock. */
export async function sealEntries(db: Db): Promise<number> {
  const entries = await preparedRowsOf<StoredEntry & { head: ChainLink | null }>(
    db,
    `select ${ENTRY_COLUMNS},
       (select json_build_object('seq', seq, 'hash', hash) from journal_seals order by seq desc limit 1) as head
     ${UNSEALED} order by seq limit ${SEALS_PER_COMMAND}`,
  );
  let previous = entries[0]?.head ?? { seq: 0, hash: "" };
  const seals = entries.map((entry) => {
    const seal = { previousSeq: previous.seq, salts: saltsFor(entry), erased: null };
    previous = { seq: entry.seq, hash: hashOf(entry, seal, previous.hash) };
    return { ...previous, ...seal };
  });
  await insertRows(db, "journalSeals", seals, "seq");
  return seals.length;
}

/** Works off what commands have left unsealed, with empty commands that take their turn among the others. */
export const sealUpkeep = ({ db, log, write }: Services<"db" | "log" | "write">) =>
  createUpkeep(log, ROUND_MS, async () => {
    const isBehind = async () => (await preparedRowsOf(db, `select seq ${UNSEALED} order by seq limit 1`)).length > 0;
    for (let count = 0; count < COMMANDS_PER_ROUND && (await isBehind()); count++) await write(null, async () => 0);
  });
