import type { Id, Instant } from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import type { Db } from "../../platform/database/sql.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
/** The teams that a user was a member of at an instant. */
export async function teamIdsOfMember(db: Db, userId: Id, at: Instant): Promise<Id[]> {
  const teams = await rowsOf<{ id: Id }>(
    db,
    `select id from (
       select distinct on (entity_id) entity_id as id, data from journal
       where entity = 'team' and event <> 'team.status' and jsonb_exists(data, 'memberIds') and observed_at <= :at
       order by entity_id, observed_at desc, seq desc
     ) team where data -> 'memberIds' @> to_jsonb(:userId::integer)`,
    { userId, at },
  );
  return teams.map(({ id }) => id);
}

/** A user's team, and the one that they were in when they did something: a phone may send that after they have moved. */
export const ownTeamIds = async (db: Db, { userId, teamId }: Principal, doneAt?: Instant): Promise<Id[]> => [
  ...(teamId ? [teamId] : []),
  ...(doneAt ? await teamIdsOfMember(db, userId, doneAt) : []),
];

export async function refuseOtherTeams(db: Db, who: Principal, teamId: Id, doneAt?: Instant): Promise<void> {
  if (who.role !== "field" || who.teamId === teamId) return;
  if (!(await ownTeamIds(db, who, doneAt)).includes(teamId)) throw new Refusal("not-your-team");
}

/** A user who is limited to some services sends only their teams. */
export async function refuseOtherServices(tx: Tx, teamId: Id): Promise<void> {
  const { services } = tx.sender;
  if (!services) return;
  const { type, callSign } = await tx.get("team", teamId);
  const { service } = await getValue(tx.db, "team-types", type);
  if (!services.includes(service)) throw new Refusal("not-your-service", { callSign });
}
