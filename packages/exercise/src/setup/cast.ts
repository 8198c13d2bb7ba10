import { allPages, type Client, type Id, type Role, role } from "@gripboard/contract";

export type Cast = { colleagueId: Id; crewsId: Id; coordinatorId: Id; fieldUserId: Id };

export const exerciseUsername = (of: Role): string => `exercise-${of}`;

const NAMES: Record<Role, string> = {
  viewer: "Exercise viewer",
  field: "Exercise crew leader",
  dispatcher: "Exercise dispatcher",
  coordinator: "Exercise coordinator",
  admin: "Exercise administrator",
};

/** None of these users has a password. People sign in as them by role, from the server's own machine. */
export async function ensureCast(admin: Client): Promise<Cast> {
  const users = await allPages((query) => admin.call("listUsers", { query }));
  async function ensure(username: string, name: string, role: Role): Promise<Id> {
    const existing = users.find((user) => user.username === username);
    return (existing ?? (await admin.call("createUser", { body: { username, name, role } }))).id;
  }

  for (const each of role.exclude(["field"]).options) await ensure(exerciseUsername(each), NAMES[each], each);
  return {
    fieldUserId: await ensure(exerciseUsername("field"), NAMES.field, "field"),
    colleagueId: await ensure("simulated-colleague", "Simulated colleague", "dispatcher"),
    coordinatorId: await ensure("simulated-coordinator", "Simulated coordinator", "coordinator"),
    crewsId: await ensure("simulated-crews", "Simulated crew", "dispatcher"),
  };
}
