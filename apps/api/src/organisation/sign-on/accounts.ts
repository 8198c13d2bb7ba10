import type { Role } from "@gripboard/contract";
import { role } from "@gripboard/contract";
import type { SignOnConfig } from "../../platform/config.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { addUser, editUser } from "../users/commands.ts";
import { findAccount, selectUsers } from "../users/queries.ts";

type Claims = { iss: string; sub: string } & Record<string, unknown>;

/** Of several roles, the last of these holds. */
const BY_RIGHTS: Role[] = ["partner", ...role.exclude(["partner"]).options];

/** A claim's name may itself hold dots, as a URL does. Otherwise they lead into it, as in `realm_access.roles`. */
function valuesOf(claims: Claims, path: string, prefix: string): string[] | undefined {
  const claim = claims[path] ?? path.split(".").reduce<unknown>((outer, key) => Object(outer)[key], claims);
  if (claim === undefined || claim === null) return undefined;
  const values = Array.isArray(claim) ? claim.map(String) : String(claim).split(/[\s,]+/);
  return values.flatMap((value) => (value.startsWith(prefix) ? value.slice(prefix.length) : []));
}

function textOf(...claims: unknown[]): string {
  const texts = claims.map((claim) => (typeof claim === "string" ? claim.replace(/[\p{Cc}\p{Cs}]/gu, "").trim() : ""));
  return [...(texts.find(Boolean) ?? "?")].slice(0, 90).join("");
}

/** A name that is taken gets a number. It never leads to the other account, since a user may be able to choose it. */
async function freeUsername(tx: Tx, wanted: string): Promise<string> {
  for (let count = 1; ; count++) {
    const username = count === 1 ? wanted : `${wanted}-${count}`;
    if (!(await findAccount(tx.db, username))) return username;
  }
}

/** Stands for the account of somebody who has no role. It is no refusal, since their tokens must be revoked. */
export const NO_ROLE = 0;

/** Gives the account of somebody whom the provider has signed in, with their role and services brought up to date. */
export async function accountFor(tx: Tx, claims: Claims, { roleClaim, servicesClaim, prefix }: SignOnConfig) {
  const roles = valuesOf(claims, roleClaim, prefix) ?? [];
  const ownRole = BY_RIGHTS.findLast((each) => roles.includes(each));
  const [known] = await selectUsers(tx.db)
    .where({ signOnSubject: claims.sub, isSystem: false })
    .whereRaw("coalesce(sign_on_issuer, :iss) = :iss", { iss: claims.iss });
  if (!ownRole) {
    if (known) await tx.db("credentials").where({ userId: known.id }).whereIn("kind", ["session", "token"]).delete();
    return { id: NO_ROLE };
  }
  const named = ownRole === "admin" ? undefined : valuesOf(claims, servicesClaim, prefix);
  const active: string[] = await tx.db("services").where({ active: true }).orderBy("sortOrder").pluck("code");
  // Without the claim an account keeps its limit, so a provider that leaves it out never widens anyone's rights.
  const services = named && active.filter((code) => named.includes(code));
  const fields = { role: ownRole, services, name: textOf(claims.name, claims.preferred_username, claims.sub) };

  if (known?.disabled) return known;
  if (known) await editUser(tx, known, fields);
  const username = textOf(claims.preferred_username, claims.email, claims.sub).replace(/\s+/g, ".");
  const { id } =
    known ?? (await addUser(tx, { ...fields, username: await freeUsername(tx, username), signOnSubject: claims.sub }));
  await tx.db("users").where({ id }).update({ signOnIssuer: claims.iss });
  return { id };
}
