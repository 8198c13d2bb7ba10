import type { BodyOf, Id } from "@gripboard/contract";
import { hashSecret, issueCredential, type Principal } from "../../platform/access/credentials.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import { addUser, setPassword } from "../users/commands.ts";
import { activeAdmins } from "../users/queries.ts";

export async function issueToken(tx: Tx, userId: Id, token: BodyOf<"createToken">): Promise<{ id: Id }> {
  const { id } = await issueCredential(tx.db, tx.now, { userId, kind: "token", ...token });
  await tx.audit("token.issued", id, token);
  return { id };
}

export async function revokeToken(tx: Tx, { role, userId }: Principal, id: Id): Promise<void> {
  const ownerFilter = role === "admin" ? {} : { userId };
  const [token] = await tx
    .db("credentials")
    .where({ id, kind: "token", ...ownerFilter })
    .delete(["name"]);
  await tx.audit("token.revoked", id, found(token, "token"));
}

/** The first administrator has no password until the operator gives one, in the settings or through the link. */
export async function ensureFirstAdmin(tx: Tx, passwordHash: string | undefined): Promise<Id> {
  const admins = await activeAdmins(tx.db);
  const { id } = admins[0] ?? (await addUser(tx, { username: "admin", name: "Administrator", role: "admin" }));
  if (passwordHash && !admins.some(({ hasPassword }) => hasPassword)) await setPassword(tx, id, passwordHash);
  return id;
}

export async function setUp(tx: Tx, secret: string, passwordHash: string): Promise<{ id: Id }> {
  const link = await tx
    .db("credentials")
    .where({ secretHash: hashSecret(secret), kind: "set-up" })
    .where("expiresAt", ">", tx.now)
    .first("userId");
  if (!link) throw new Refusal("link-expired");
  await setPassword(tx, link.userId, passwordHash);
  return { id: link.userId };
}
