import { allPages, type Client, type Id, type Role, role } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";

export type ExerciseUsers = { colleagueId: Id; crewsId: Id; coordinatorId: Id; fieldUserId: Id };

export const exerciseUsername = (kind: Role | "police"): string => `exercise-${kind}`;

const NAMES: Record<Role, string> = {
  viewer: exerciseText("user.viewer"),
  field: exerciseText("user.field"),
  dispatcher: exerciseText("user.dispatcher"),
  coordinator: exerciseText("user.coordinator"),
  admin: exerciseText("user.admin"),
  partner: exerciseText("user.partner"),
};

/** None of these users has a password. People sign in as them by role, from the server's own machine. */
export async function ensureUsers(admin: Client): Promise<ExerciseUsers> {
  const users = await allPages((query) => admin.call("listUsers", { query }));
  async function ensure(username: string, name: string, role: Role, services?: string[]): Promise<Id> {
    const existing = users.find((user) => user.username === username);
    return (existing ?? (await admin.call("createUser", { body: { username, name, role, services } }))).id;
  }

  for (const each of role.exclude(["field"]).options) await ensure(exerciseUsername(each), NAMES[each], each);
  await ensure(exerciseUsername("police"), exerciseText("user.policeDispatcher"), "dispatcher", ["police"]);
  return {
    fieldUserId: await ensure(exerciseUsername("field"), NAMES.field, "field"),
    colleagueId: await ensure("simulated-colleague", exerciseText("user.simulatedColleague"), "dispatcher"),
    coordinatorId: await ensure("simulated-coordinator", exerciseText("user.simulatedCoordinator"), "coordinator"),
    crewsId: await ensure("simulated-crews", exerciseText("user.simulatedCrew"), "dispatcher"),
  };
}
