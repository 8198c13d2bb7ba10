import type { BodyOf, Id } from "@gripboard/contract";
import { insertRow } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";

type NewUser = Omit<BodyOf<"createUser">, "password">;

export async function addUser(tx: Tx, user: NewUser, passwordHash?: string): Promise<{ id: Id }> {
  const id = await insertRow(tx.db, "users", { ...user, passwordHash });
  await tx.audit("user.added", id, user);
  return { id };
}

export async function setPassword(tx: Tx, id: Id, passwordHash: string): Promise<void> {
  await tx.db("users").where({ id }).update({ passwordHash });
  await tx.db("credentials").where({ userId: id, kind: "set-up" }).delete();
  await tx.audit("user.password-set", id);
}
