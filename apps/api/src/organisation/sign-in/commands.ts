import type { Id } from "@gripboard/contract";
import { hashSecret } from "../../platform/access/credentials.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { addUser, setPassword } from "../users/commands.ts";
import { activeAdmins } from "../users/queries.ts";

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
