import { type Id, isReady } from "@gripboard/contract";
import { type Db, rowsOf } from "../../platform/database/sql.ts";

const GRANTED_SQL = `select jsonb_array_elements(team_ids)::integer as id from requests join actions using (incident_id)
  where actions.id = :actionId and requests.state in ('granted', 'arrived')`;

/** The teams that can be proposed for an action. A neighbour's is among them once it is granted for that incident. */
export async function readyFor<Team extends Parameters<typeof isReady>[0] & { id: Id }>(
  db: Db,
  actionId: Id,
  teams: Team[],
  atMs: number,
): Promise<Team[]> {
  const granted = teams.some(({ onRequest }) => onRequest)
    ? await rowsOf<{ id: Id }>(db, GRANTED_SQL, { actionId })
    : [];
  return teams.filter((team) =>
    isReady(granted.some(({ id }) => id === team.id) ? { ...team, onRequest: false } : team, atMs),
  );
}
