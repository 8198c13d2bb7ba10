import type { Id, Message } from "@gripboard/contract";
import { message } from "@gripboard/contract";
import type { LogFix } from "@gripboard/formats";
import type { Db } from "../../platform/database/sql.ts";
import { badFile } from "../../platform/refusal.ts";

/** Call signs are compared without spaces, hyphens or case, because people and spreadsheets write them differently. */
export const normaliseCallSign = (callSign: string) => callSign.toLowerCase().replace(/[\s-]/g, "");

/**
 * Returns a function that gives a fix's team, or the reason why it has none. `chosenId` is the team that the log is
 * being imported for, if any.
 */
export async function createOwnerFinder(
  db: Db,
  fixes: LogFix[],
  chosenId?: Id,
): Promise<(fix: LogFix) => Id | Message> {
  const names = new Set(fixes.map(({ team }) => team));
  if (chosenId && names.size === 1) return () => chosenId;
  if (names.size === 1 && names.has(undefined)) {
    throw badFile(message("file-no-team-column"));
  }

  // Active teams sort last, so they win over disbanded teams that had the same call sign.
  const teams: { id: Id; callSign: string }[] = await db("teams").orderBy("disbandedAt").select("id", "callSign");
  const byName = new Map([
    ...teams.map(({ id, callSign }) => [normaliseCallSign(callSign), id] as const),
    ...teams.map(({ id, callSign }) => [callSign.toLowerCase(), id] as const),
  ]);
  function ownerOf(name: string | undefined): Id | Message {
    if (name === undefined) return message("fix-no-team");
    const id = byName.get(name.toLowerCase()) ?? byName.get(normaliseCallSign(name));
    if (chosenId) return id === chosenId ? id : message("fix-other-team");
    return id ?? message("fix-unknown-team", { name: name.slice(0, 30) });
  }
  return ({ team }) => ownerOf(team);
}
