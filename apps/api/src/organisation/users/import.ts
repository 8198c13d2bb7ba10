import { password, type Role, role } from "@gripboard/contract";
import { normaliseName } from "@gripboard/formats";
import { readRegisterEntries } from "../../geo/outlines/register-entries.ts";
import { hashPassword } from "../../platform/access/passwords.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { directoryOf, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import { badField } from "../../platform/refusal.ts";
import { addUser, editUser, setPassword } from "./commands.ts";
import { selectUsers } from "./queries.ts";

const STAGED: StagedTables = { copied: ["users", "credentials"], dependsOn: ["user", "department"] };

const ROLE_WORDS: Record<Role, string> = {
  viewer: "viewer kijker lezer meekijker",
  field: "field crewmember crew veld lidvaneeneenheid bemanningslid bemanning",
  dispatcher: "dispatcher centralist",
  coordinator: "coordinator",
  admin: "admin administrator beheerder",
  partner: "partner crisispartner",
};

function roleNamed(name: string | undefined): Role | undefined {
  const found = role.options.find((each) => ROLE_WORDS[each].split(" ").includes(normaliseName(name ?? "")));
  if (name && !found)
    throw badField("role", "unknown-role", { written: name.slice(0, 60), roles: role.options.join(", ") });
  return found;
}

/** A row matches an existing user by user name. A password in the file is only set for users who have none. */
export async function importUsers(job: ImportJob): Promise<Imported> {
  const { db } = job.services;
  const entries = await readRegisterEntries(job, "users", ({ values }) => values.username);
  const departments = await directoryOf(db, "departments");
  const stored = new Map((await selectUsers(db)).map((user) => [user.username.toLowerCase(), user]));
  const userOf = (username = "") => stored.get(username.toLowerCase());

  // Hashing is slow on purpose, so it happens before the journal's lock is taken.
  const hashes = new Map<number, string>();
  for (const [index, { row, values }] of entries.entries()) {
    const { data: newPassword } = password.safeParse(values.password);
    if (!newPassword || userOf(values.username)?.hasPassword) continue;
    hashes.set(row, job.options.dryRun ? "none" : await hashPassword(newPassword));
    job.onProgress(index / entries.length);
  }

  await job.storeEach(STAGED, entries, async (tx, { row, values }) => {
    const existing = userOf(values.username);
    const hash = hashes.get(row);
    const incoming = {
      username: existing?.username ?? values.username,
      name: values.name,
      role: roleNamed(values.role),
      departmentId: departments.idOf(values.department, "department"),
      employeeCode: values.employeeCode,
      phone: values.phone,
    };
    if (!existing?.hasPassword) validateRow("editUser", { password: values.password });
    if (!existing) await addUser(tx, validateRow("createUser", incoming).body, hash);
    const isEdited = existing && (await editUser(tx, existing, validateRow("editUser", incoming).body));
    if (existing && hash) await setPassword(tx, existing.id, hash);
    if (!existing && !hash) job.diagnostics.warnOnce(row, "users-without-password");
    const outcome = existing ? outcomeOf(Boolean(isEdited || hash)) : "new";
    job.addRow({ row, label: incoming.name ?? existing?.name ?? "", outcome, geometry: null });
  });
  return job.summary("user");
}
