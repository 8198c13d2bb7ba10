import { password, type Role, role } from "@gripboard/contract";
import { normaliseName } from "@gripboard/formats";
import { readRegisterEntries } from "../../geo/outlines/register-entries.ts";
import { hashPassword } from "../../platform/access/passwords.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { directoryOf, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import { badField } from "../../platform/refusal.ts";
import { addUser, editUser, setPassword } from "./commands.ts";
import { selectUsers } from "./queries.ts";

const ROLE_WORDS: Record<Role, string> = {
  viewer: "viewer kijker lezer meekijker",
  field: "field crewmember crew veld lidvaneeneenheid bemanningslid bemanning",
  dispatcher: "dispatcher centralist",
  coordinator: "coordinator",
  admin: "admin administrator beheerder",
};

function roleNamed(name: string | undefined): Role | undefined {
  const found = role.options.find((each) => ROLE_WORDS[each].split(" ").includes(normaliseName(name ?? "")));
  if (name && !found)
    throw badField("role", "unknown-role", { written: name.slice(0, 60), roles: role.options.join(", ") });
  return found;
}

/** A user is known by their user name. A password in the file is only given to those who have none. */
export async function importUsers(job: ImportJob): Promise<Imported> {
  const { db } = job.services;
  const entries = await readRegisterEntries(job, "users", ({ values }) => values.username);
  const departments = await directoryOf(db, "departments");
  const stored = new Map((await selectUsers(db)).map((user) => [user.username.toLowerCase(), user]));
  const userOf = (username = "") => stored.get(username.toLowerCase());

  // Hashing is slow on purpose, so it happens before the journal's lock is taken.
  const hashes = new Map<number, string>();
  for (const [index, { row, values }] of entries.entries()) {
    const { data: given } = password.safeParse(values.password);
    if (!given || userOf(values.username)?.hasPassword) continue;
    hashes.set(row, job.options.dryRun ? "none" : await hashPassword(given));
    job.onProgress(index / entries.length);
  }

  await job.storeEach(entries, async (tx, { row, values }) => {
    const before = userOf(values.username);
    const hash = hashes.get(row);
    const given = {
      username: before?.username ?? values.username,
      name: values.name,
      role: roleNamed(values.role),
      departmentId: departments.idOf(values.department, "department"),
      employeeCode: values.employeeCode,
    };
    if (!before?.hasPassword) validateRow("editUser", { password: values.password });
    if (!before) await addUser(tx, validateRow("createUser", given).body, hash);
    const isEdited = before && (await editUser(tx, before, validateRow("editUser", given).body));
    if (before && hash) await setPassword(tx, before.id, hash);
    if (!before && !hash) job.diagnostics.warnOnce(row, "users-without-password");
    const outcome = before ? outcomeOf(Boolean(isEdited || hash)) : "new";
    job.addRow({ row, label: given.name ?? before?.name ?? "", outcome, geometry: null });
  });
  return job.summary("user");
}
