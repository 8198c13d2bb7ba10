import type { BodyOf, Id, User } from "@gripboard/contract";
import { addAudited, editAudited, removeAudited } from "../../platform/journal/audited.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoices } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { restaffTeamOf } from "../duty/staffing.ts";
import { activeAdmins, getUser } from "./queries.ts";

type Fields = Omit<BodyOf<"createUser">, "password">;

async function checkDuty(tx: Tx, { functions, qualifications, deputyId }: Partial<Fields>, user?: User) {
  await checkChoices(tx.db, "functions", functions, "functions", user?.functions);
  await checkChoices(tx.db, "qualifications", qualifications, "qualifications", user?.qualifications);
  if (deputyId && deputyId === user?.id) throw badField("deputyId", "own-deputy");
}

async function checkRights(tx: Tx, edits: Partial<Fields>, user?: User): Promise<void> {
  await checkChoices(tx.db, "services", edits.services ?? undefined, "services", user?.services ?? undefined);
  if (edits.services && (edits.role ?? user?.role) === "admin") throw badField("services", "admin-has-all-services");
  if (edits.isSystem && user?.hasPassword) throw badField("isSystem", "system-has-no-password");
}

export async function addUser(tx: Tx, user: Fields, passwordHash?: string): Promise<{ id: Id }> {
  if (user.isSystem && passwordHash) throw badField("password", "system-has-no-password");
  await checkRights(tx, user);
  await checkDuty(tx, user);
  const { id } = await addAudited(tx, "user", user);
  if (passwordHash) await tx.db("users").where({ id }).update({ passwordHash });
  return { id };
}

/** Setting a password ends all the user's sessions, except the one that sets it. */
export async function setPassword(tx: Tx, id: Id, passwordHash: string, keptCredentialId = 0): Promise<void> {
  if ((await getUser(tx.db, id)).isSystem) throw badField("password", "system-has-no-password");
  await tx.db("users").where({ id }).update({ passwordHash });
  await endSessions(tx, id).whereNot({ id: keptCredentialId });
  await tx.audit("user.password-set", id);
}

export const endSessions = (tx: Tx, userId: Id) =>
  tx.db("credentials").where({ userId }).whereIn("kind", ["session", "set-up"]).delete();

/**
 * Refuses to remove the last administrator who can sign in. Otherwise it moves this user's process tokens, which CLI
 * commands use, to another administrator.
 */
async function ensureAnotherAdmin(tx: Tx, { id, name, role, disabled, hasPassword }: User): Promise<void> {
  if (role !== "admin" || disabled) return;
  const otherAdmin = (await activeAdmins(tx.db)).find(
    (other) => other.id !== id && (other.hasPassword || !hasPassword),
  );
  if (!otherAdmin) throw new Refusal("last-admin", { name });
  await tx.db("credentials").where({ userId: id, kind: "process" }).update({ userId: otherAdmin.id });
}

export async function editUser(tx: Tx, user: User, edits: Partial<Fields>): Promise<boolean> {
  const changes = changesIn({ ...(edits.role === "admin" && { services: null }), ...edits }, user);
  await checkRights(tx, changes, user);
  if (changes.signOnSubject !== undefined) await tx.db("users").where({ id: user.id }).update({ signOnIssuer: null });
  if (changes.role || changes.disabled) await ensureAnotherAdmin(tx, user);
  if (changes.disabled) await endSessions(tx, user.id);
  await checkDuty(tx, changes, user);
  const isChanged = await editAudited(tx, "user", user.id, changes);
  if (changes.qualifications || changes.disabled !== undefined) await restaffTeamOf(tx, user.id);
  return isChanged;
}

export async function removeUser(tx: Tx, user: User): Promise<void> {
  await ensureAnotherAdmin(tx, user);
  await tx.db("credentials").where({ userId: user.id }).delete();
  // Users can't delete their own account, because the journal entry for the deletion would refer to it.
  if ((await tx.author()).authorId === user.id) throw new Refusal("user-has-history", { name: user.name });
  await removeAudited(tx, "user", user.id, user.name);
}
