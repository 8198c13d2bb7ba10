import { isDeepStrictEqual } from "node:util";
import type { AuditEvent, Fields } from "@gripboard/contract";
import type { Tx } from "../journal/tx.ts";
import type { SealedEntry, StoredEntry } from "./hashes.ts";
import { digestOf, fieldsByPath, newSalt } from "./hashes.ts";

/** What a rewriting entry vouches for: by `seq path`, the digest of each new value, or null for one that is gone. */
export type Proof = { rewritten: Record<string, string | null> };

/**
 * The one way in which entries change: it passes their fields through `rewrite`, and journals that. The chain stays
 * whole, because each changed field leaves its first digest behind, without the salt.
 */
export async function rewriteEntries(
  tx: Tx,
  entries: SealedEntry[],
  rewrite: (fields: Fields, entry: StoredEntry) => Fields,
  record: { event: AuditEvent; fields: Fields },
): Promise<void> {
  const proof: Proof = { rewritten: {} };
  const changed = entries.flatMap((entry) => {
    const privateData = rewrite(entry.privateData ?? {}, entry);
    const parts = {
      data: rewrite(entry.data, entry),
      privateData: Object.keys(privateData).length > 0 ? privateData : null,
    };
    const after = fieldsByPath(parts);
    const gone = [...fieldsByPath(entry)].filter(([path, value]) => !isDeepStrictEqual(value, after.get(path)));
    const salts = { ...entry.salts };
    for (const [path] of gone) {
      if (after.has(path)) salts[path] = newSalt();
      else delete salts[path];
      proof.rewritten[`${entry.seq} ${path}`] = after.has(path) ? digestOf(after.get(path), salts[path]) : null;
    }
    const digests = gone.map(([path, value]) => ({
      path,
      digest: entry.erased?.[path]?.digest ?? digestOf(value, entry.salts?.[path]),
    }));
    return gone.length > 0 ? { entry, parts, salts, digests } : [];
  });

  const bySeq = await tx.auditWithProof(record.event, record.fields, proof);
  const rows = changed.map(({ entry, parts, salts, digests }) => ({
    seq: entry.seq,
    data: parts.data,
    hidden: parts.privateData,
    salts,
    erased: { ...entry.erased, ...Object.fromEntries(digests.map(({ path, digest }) => [path, { digest, bySeq }])) },
  }));
  await tx.db.raw(
    `with new as (
       select * from json_to_recordset(?::text::json) as given (seq bigint, data jsonb, hidden jsonb, salts jsonb, erased jsonb)
     ), entries as (
       update journal set data = new.data, private_data = new.hidden from new where journal.seq = new.seq
     )
     update journal_seals set salts = new.salts, erased = new.erased from new where journal_seals.seq = new.seq`,
    JSON.stringify(rows),
  );
}
