import { hash, randomBytes } from "node:crypto";
import { type Id, type Instant, instantAt, type Scope } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { batched } from "../batched.ts";
import type { Clock } from "../clock.ts";
import { type Db, insertRow, preparedRowsOf } from "../database/sql.ts";
import type { Reader } from "../journal/reader.ts";

export type Principal = Reader & {
  userId: Id;
  teamId: Id | null;
  credentialId: Id;
  tokenName: string | null;
  secretHash: string;
  byToken: boolean;
  expiresAt: Instant | null;
  mustEnrol: boolean;
};

/** A `process` credential is a token for the program's own use: its commands and the exercise's simulator. */
type Kind = "session" | "token" | "set-up" | "process";

/** A session outlasts a twelve-hour shift with room to spare. */
export const LIFETIME_MS: Partial<Record<Kind, number>> = { session: DAY_MS, "set-up": DAY_MS };

export const newSecret = (): string => `grip_${randomBytes(32).toString("base64url")}`;

/** Secrets are random and long, so a fast hash is enough. */
export const hashSecret = (secret: string): string => hash("sha256", secret, "base64url");

/** Where and how a session began. */
export type SessionDetails = {
  address?: string;
  browser?: string;
  mustEnrol?: boolean;
  byProvider?: boolean;
  providerSession?: string;
};

type Credential = SessionDetails & { userId: Id; kind: Kind; name?: string; scope?: Scope; expiresAt?: Instant | null };

export async function issueCredential(db: Db, now: Instant, credential: Credential) {
  const secret = newSecret();
  const lifetimeMs = LIFETIME_MS[credential.kind];
  const id = await insertRow(db, "credentials", {
    scope: "full",
    ...credential,
    secretHash: hashSecret(secret),
    createdAt: now,
    ...(lifetimeMs && { expiresAt: instantAt(Date.parse(now) + lifetimeMs) }),
  });
  return { id, secret };
}

/** Finds the user behind each secret, with their current rights, team and incident. */
export const principalsFor = (db: Db, secretHashes: string[], now: Instant): Promise<Principal[]> =>
  preparedRowsOf(
    db,
    `select credentials.id as credential_id, credentials.name as token_name, secret_hash, scope, kind <> 'session' as by_token,
            users.id as user_id, role, teams.id as team_id, assignments.incident_id, expires_at, must_enrol,
            services, team_types.service as team_service,
            case when services is null then '{}' else array(
              select distinct coalesce('incident ' || incident_id, 'call ' || call_id) from emergency_accesses
              where user_id = users.id and until > :now order by 1
            ) end as emergencies,
            case when role <> 'partner' then '[]' else (
              select coalesce(json_agg(json_build_object(
                'incidentId', incident_id, 'parts', parts, 'until', to_char(until, 'YYYY-MM-DD"T"HH24\\:MI\\:SS.MS"Z"')
              ) order by id), '[]')
              from invitations where user_id = users.id and ended_at is null and (until is null or until > :now)
            ) end as invitations
     from credentials
     join users on users.id = credentials.user_id
     left join team_members on team_members.user_id = users.id
     left join teams on teams.id = team_members.team_id
     left join team_types on team_types.code = teams.type
     left join assignments on assignments.id = teams.assignment_id
     where secret_hash = any(:secretHashes) and kind <> 'set-up' and not disabled
       and (expires_at is null or expires_at > :now)`,
    { secretHashes, now },
  );

/** Returns a function that finds the holder of a secret. Concurrent lookups share one query. */
export function createSecretLookup<Holder extends { secretHash: string }>(
  holdersOf: (secretHashes: string[]) => Promise<Holder[]>,
): (secret: string) => Promise<Holder | undefined> {
  const find = batched(async (hashes: string[]) => {
    const holders = await holdersOf([...new Set(hashes)]);
    return new Map(holders.map((holder) => [holder.secretHash, holder]));
  });
  return async (secret) => {
    const secretHash = hashSecret(secret);
    return (await find(secretHash)).get(secretHash);
  };
}

export const createPrincipalFinder = (db: Db, clock: Clock) =>
  createSecretLookup((hashes) => principalsFor(db, hashes, instantAt(clock())));
