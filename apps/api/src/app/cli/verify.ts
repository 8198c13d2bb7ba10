import type { ChainCheck } from "@gripboard/contract";
import { startOfHash } from "@gripboard/contract";
import { journalHeadIn } from "../../administration/backup/restore.ts";
import { checkChain } from "../../platform/chain/check.ts";
import type { Config } from "../../platform/config.ts";
import { OperatorError } from "../../platform/operator-error.ts";
import { connectToRunningServer, withStoredData } from "./connect.ts";
import { openFile, realDataLocation } from "./paths.ts";
import { print } from "./terminal.ts";

type Flags = { hash?: string; backup?: string };

const FAULTS = { altered: "was altered", removed: "was removed", inserted: "was inserted, or has lost its seal" };

async function knownHashOf(config: Config, { hash, backup }: Flags): Promise<string | undefined> {
  if (hash !== undefined && !startOfHash.safeParse(hash).success)
    throw new OperatorError("--hash needs the first 24 to 64 characters of a hash, without spaces.");
  if (!backup) return hash;
  await openFile(backup);
  const head = await journalHeadIn({ path: backup, passphrase: config.backupPassphrase });
  if (!head) throw new OperatorError(`${backup} carries no hash. It is from before the journal was chained.`);
  return head.hash;
}

async function check(config: Config, hash: string | undefined): Promise<ChainCheck> {
  const location = realDataLocation(config);
  const server = await connectToRunningServer(location);
  if (server) return server.call("checkChain", { query: { hash } });
  return withStoredData(location, async (db) => {
    if (await db.schema.hasTable("journal_seals")) return checkChain(db, hash);
    throw new OperatorError("This journal isn't chained yet. Start this release's server once, which chains it.");
  });
}

export async function verify(config: Config, flags: Flags): Promise<void> {
  const hash = await knownHashOf(config, flags);
  const { fault, checked, unsealed, head, hashAtSeq, rewrittenSinceHash } = await check(config, hash);
  if (fault) throw new OperatorError(`Entry ${fault.seq} ${FAULTS[fault.kind]}. The ${checked} before it are whole.`);
  if (hash && hashAtSeq === null)
    throw new OperatorError("No entry has that hash, so the chain was rewritten or cut short, or is another site's.");
  print(`The journal is whole: ${checked} entries.`);
  if (head) print(`The latest hash, of entry ${head.seq}, is ${head.hash}`);
  if (hashAtSeq !== null) print(`The given hash is that of entry ${hashAtSeq}, so the chain up to it is the same.`);
  if (rewrittenSinceHash > 0)
    print(`Since then, text was erased or corrected in ${rewrittenSinceHash} of those. The audit trail says by whom.`);
  if (unsealed > 0) print(`The newest ${unsealed} entries are not in the chain yet. A running server adds them.`);
}
