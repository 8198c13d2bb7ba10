import type { Id } from "@gripboard/contract";
import type { LogFix } from "@gripboard/formats";
import type { Db } from "../../platform/database/sql.ts";
import { Refusal } from "../../platform/refusal.ts";

/** A call sign is also typed without its hyphen, and a spreadsheet may have changed its case. */
export const plainCallSign = (callSign: string) => callSign.toLowerCase().replace(/[\s-]/g, "");

/** Says whose each fix of a log is, or why it is nobody's. With `chosenId`, the log is being imported for that team. */
export async function ownersOf(db: Db, fixes: LogFix[], chosenId?: Id): Promise<(fix: LogFix) => Id | string> {
  const names = new Set(fixes.map(({ team }) => team));
  if (chosenId && names.size === 1) return () => chosenId;
  if (names.size === 1 && names.has(undefined)) {
    throw new Refusal("bad-file", { reason: "it has no team column. Add one, or import it as one team's track." });
  }

  // Of teams that have had the same call sign, the last in this order gets it.
  const teams: { id: Id; callSign: string }[] = await db("teams").orderBy("disbandedAt").select("id", "callSign");
  const byName = new Map([
    ...teams.map(({ id, callSign }) => [plainCallSign(callSign), id] as const),
    ...teams.map(({ id, callSign }) => [callSign.toLowerCase(), id] as const),
  ]);
  function ownerOf(name: string | undefined): Id | string {
    if (name === undefined) return "no team is named";
    const id = byName.get(name.toLowerCase()) ?? byName.get(plainCallSign(name));
    if (chosenId) return id === chosenId ? id : "the team column names another team";
    return id ?? `there is no team “${name.slice(0, 30)}”`;
  }
  return ({ team }) => ownerOf(team);
}
