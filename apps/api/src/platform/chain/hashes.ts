import { hash, randomBytes } from "node:crypto";
import { type Fields, freeTextFieldsOf, type Id, type Instant } from "@gripboard/contract";
import canonicalize from "canonicalize";
import type { Db } from "../database/sql.ts";
import { hasValue } from "../journal/changes.ts";

/* How an entry is hashed. `docs/security.md` describes this for whoever checks an archive, and it can never change. */

/** An entry as it is stored, without any upgrade. */
export type StoredEntry = {
  seq: number;
  event: string;
  entity: string;
  entityId: Id;
  incidentId: Id | null;
  data: Fields;
  privateData: Fields | null;
  overtaken: string[] | null;
  actorId: Id | null;
  system: string | null;
  observedAt: Instant;
  recordedAt: Instant;
};

/** The keys of `salts` and `erased` are paths: `data.title` or `private.caller`. */
export type Seal = {
  previousSeq: number;
  hash: string;
  salts: Record<string, string> | null;
  /** For each field that was lawfully rewritten: its first digest, and the entry that records the rewriting. */
  erased: Record<string, { digest: string; bySeq: number }> | null;
};

export type SealedEntry = StoredEntry & (Seal | { [Field in keyof Seal]: null });

export const ENTRY_COLUMNS =
  "seq, event, entity, entity_id, incident_id, data, private_data, overtaken, actor_id, system, observed_at, recorded_at";

export const selectSealedEntries = (db: Db) =>
  db("journal")
    .joinRaw("left join journal_seals using (seq)")
    .select<SealedEntry[]>(db.raw(`${ENTRY_COLUMNS}, previous_seq, hash, salts, erased`))
    .orderBy("seq");

const sha256 = (value: unknown): string => hash("sha256", canonicalize(value) ?? "");

export const fieldsByPath = ({ data, privateData }: Pick<StoredEntry, "data" | "privateData">): Map<string, unknown> =>
  new Map([
    ...Object.entries(data).map(([field, value]) => [`data.${field}`, value] as const),
    ...Object.entries(privateData ?? {}).map(([field, value]) => [`private.${field}`, value] as const),
  ]);

/** A name could be found from its digest by trying, unless the digest has a salt that is erased with the name. */
export const newSalt = (): string => randomBytes(16).toString("base64url");

/** Only these fields get a salt, and only these can lawfully be rewritten. */
export const mayHoldText = (entity: string, path: string): boolean =>
  path.startsWith("private.") || freeTextFieldsOf(entity).includes(path.slice("data.".length));

export function saltsFor(entry: StoredEntry): Seal["salts"] {
  const salted = [...fieldsByPath(entry)].filter(([path, value]) => hasValue(value) && mayHoldText(entry.entity, path));
  return salted.length > 0 ? Object.fromEntries(salted.map(([path]) => [path, newSalt()])) : null;
}

export const digestOf = (value: unknown, salt = ""): string => sha256([salt, value]);

export function hashOf(entry: StoredEntry, { previousSeq, salts, erased }: Omit<Seal, "hash">, previousHash: string) {
  const digests = Object.fromEntries([
    ...[...fieldsByPath(entry)].map(([path, value]) => [path, digestOf(value, salts?.[path])]),
    ...Object.entries(erased ?? {}).map(([path, { digest }]) => [path, digest]),
  ]);
  const { seq, event, entity, entityId, incidentId, overtaken, actorId, system, observedAt, recordedAt } = entry;
  const head = { seq, event, entity, entityId, incidentId, overtaken, actorId, system, observedAt, recordedAt };
  return sha256({ ...head, digests, previousSeq, previousHash });
}
