import type { Id, User } from "@gripboard/contract";
import { type RosterEntry, readRoster } from "@gripboard/formats";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { Directory, directoryOf, lookupCodeFor, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { editTeam } from "../teams/commands.ts";
import { normaliseCallSign } from "../tracks/owners.ts";
import { editUser } from "../users/commands.ts";
import { getUser, selectUsers } from "../users/queries.ts";
import { addOnCall, editOnCall, selectOnCall } from "./on-call.ts";

const STAGED: StagedTables = {
  copied: ["users", "teams", "team_members", "on_call"],
  dependsOn: ["user", "team", "onCall"],
};

/** Puts a user in a team, and out of the one that they were in. Returns whether anything changed. */
async function joinTeam(tx: Tx, userId: Id, teamId: Id): Promise<boolean> {
  const [formerId] = await tx.db("teamMembers").where({ userId }).pluck("team_id");
  if (formerId === teamId) return false;
  const membersOf = async (id: Id) => (await tx.get("team", id)).memberIds;
  if (formerId) await editTeam(tx, formerId, { memberIds: (await membersOf(formerId)).filter((id) => id !== userId) });
  await editTeam(tx, teamId, validateRow("editTeam", { memberIds: [...(await membersOf(teamId)), userId] }).body);
  return true;
}

/**
 * Each row is about one user: their team, or a period on call, or both. A period replaces the one for the same function
 * and region that starts at the same time.
 */
export async function importRosters(job: ImportJob): Promise<Imported> {
  const { db, config } = job.services;
  const entries = await readRoster(await job.file(), job.options.timeZone ?? config.timeZone, job.readContext);
  const lists = await getAllLists(db);
  const regions = await directoryOf(db, "regions");
  const everyone = await selectUsers(db);
  const namedBy = (codeOf: (user: User) => string | null) =>
    everyone.map((user) => ({ id: user.id, name: user.name, code: codeOf(user) }));
  const users = new Directory([...namedBy(({ employeeCode }) => employeeCode), ...namedBy(({ username }) => username)]);
  const teams: { id: Id; callSign: string }[] = await db("teams").whereNull("disbandedAt").select("id", "callSign");
  const teamIds = new Map(teams.map(({ id, callSign }) => [normaliseCallSign(callSign), id]));

  async function storePeriod(tx: Tx, userId: Id, functionCode: string, { values, startsAt, endsAt }: RosterEntry) {
    const key = { functionCode, startsAt, regionId: regions.idOf(values.region, "region") ?? null };
    const fields = { userId, endsAt, deputyId: users.idOf(values.deputy, "deputy") };
    const [existing] = await selectOnCall(tx.db).where(key);
    if (existing) return outcomeOf(await editOnCall(tx, existing, validateRow("editOnCall", fields).body));
    await addOnCall(tx, validateRow("createOnCall", { ...key, ...fields }).body);
    return "new";
  }

  await job.storeEach(STAGED, entries, async (tx, entry) => {
    const { row, values } = entry;
    const userId = users.idOf(values.username, "username");
    if (!userId) throw badField("username", "missing");
    const teamId = values.team && teamIds.get(normaliseCallSign(values.team));
    if (values.team && !teamId) throw badField("team", "no-such-code-or-name", { written: values.team.slice(0, 60) });
    const user = await getUser(tx.db, userId);
    const functionCode = lookupCodeFor(lists, "functions", values.function, "function");
    const incoming = {
      phone: values.phone,
      qualifications: entry.qualifications?.map((name) =>
        lookupCodeFor(lists, "qualifications", name, "qualifications"),
      ),
      functions: functionCode && [...new Set([...user.functions, functionCode])],
      deputyId: functionCode ? undefined : users.idOf(values.deputy, "deputy"),
    };
    const isEdited = await editUser(tx, user, validateRow("editUser", incoming).body);
    const hasJoined = teamId ? await joinTeam(tx, userId, teamId) : false;
    const period = functionCode ? await storePeriod(tx, userId, functionCode, entry) : "same";
    const outcome = period === "same" ? outcomeOf(isEdited || hasJoined) : period;
    job.addRow({
      row,
      label: [user.name, values.team, values.function].filter(Boolean).join(", "),
      outcome,
      geometry: null,
    });
  });
  return job.summary("roster");
}
