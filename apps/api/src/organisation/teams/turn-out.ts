import { type Duty, type Id, ownTurnOutSeconds, type Team } from "@gripboard/contract";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

type TurnOutOf = (
  team: Duty & Pick<Team, "stationId" | "standbyStationId">,
  type: { turnOutSeconds: number },
) => number;

/** Gives a function for the time that a team takes to leave: its own, that of its station, or that of its type. */
export async function loadTurnOuts(db: Db, atMs: number): Promise<TurnOutOf> {
  const stations = await preparedRowsOf<{ id: Id; turnOutSeconds: number }>(
    db,
    "select id, turn_out_seconds from places where type = 'station' and turn_out_seconds is not null",
  );
  const byStation = new Map<Id | null, number>(stations.map(({ id, turnOutSeconds }) => [id, turnOutSeconds]));
  return (team, type) =>
    ownTurnOutSeconds(team, atMs) ?? byStation.get(team.standbyStationId ?? team.stationId) ?? type.turnOutSeconds;
}
