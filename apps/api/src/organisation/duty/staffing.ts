import type { Id, Team, User } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";

type Needs = Pick<Team, "memberIds" | "leastCrew" | "neededQualifications">;

/** A team's entry holds how it is staffed, so that every screen and a replay know it without knowing the users. */
export async function staffingOf(db: Db, { memberIds, leastCrew, neededQualifications }: Needs) {
  const hasNeeds = leastCrew !== null || neededQualifications.length > 0;
  const available: Pick<User, "qualifications">[] = hasNeeds
    ? await db("users").whereIn("id", memberIds).where({ available: true, disabled: false }).select("qualifications")
    : [];
  return {
    availableCount: leastCrew === null ? null : available.length,
    lackingQualifications: neededQualifications.filter(
      (code) => !available.some(({ qualifications }) => qualifications.includes(code)),
    ),
  };
}

export async function restaffTeamOf(tx: Tx, userId: Id): Promise<void> {
  for (const teamId of await tx.db("teamMembers").where({ userId }).pluck("team_id")) {
    const team = await tx.get("team", teamId);
    await tx.edit("team", "team.staffed", team, await staffingOf(tx.db, team));
  }
}
