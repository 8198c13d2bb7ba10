import type { Id, Message } from "@gripboard/contract";
import { message } from "@gripboard/contract";
import type { LogFix } from "@gripboard/formats";
import type { Db } from "../../platform/database/sql.ts";
import { badFile } from "../../platform/refusal.ts";

/** A call sign is also typed without its hyphen, and a spreadsheet may have changed its case. */
export const plainCallSign = (callSign: string) => callSign.toLowerCase().replace(/[\s-]/g, "");

/** Says whose each fix of a log is, or why it is nobody's. With `chosenId`, the log is being imported for that team. */
export async function ownersOf(db: Db, fixes: LogFix[], chosenId?: Id): Promise<(fix: LogFix) => Id | Message> {
  const names = new Set(fixes.map(({ team }) => team));
  if (chosenId && names.size === 1) return () => chosenId;
  if (names.size === 1 && names.has(undefined)) {
    throw badFile(message("file-no-team-column"));
  }

  // Of teams that have had the same call sign, the last in this order gets it.
  const teams: { id: Id; callSign: string }[] = await db("teams").orderBy("disbandedAt").select("id", "callSign");
  const byName = new Map([
    ...teams.map(({ id, callSign }) => [plainCallSign(callSign), id] as const),
    ...teams.map(({ id, callSign }) => [callSign.toLowerCase(), id] as const),
  ]);
  function ownerOf(name: string | undefined): Id | Message {
    if (name === undefined) return message("fix-no-team");
    const id = byName.get(name.toLowerCase()) ?? byName.get(plainCallSign(name));
    if (chosenId) return id === chosenId ? id : message("fix-other-team");
    return id ?? message("fix-unknown-team", { name: name.slice(0, 30) });
  }
  return ({ team }) => ownerOf(team);
}
