import type { Id, Team } from "@gripboard/contract";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

type TurnOutOf = (team: Pick<Team, "stationId" | "standbyStationId">, type: { turnOutSeconds: number }) => number;

/** Gives a function for the time that a team takes to leave: that of the station where it is, or else that of its type. */
export async function loadTurnOuts(db: Db): Promise<TurnOutOf> {
  const stations = await preparedRowsOf<{ id: Id; turnOutSeconds: number }>(
    db,
    "select id, turn_out_seconds from places where type = 'station' and turn_out_seconds is not null",
  );
  const byStation = new Map<Id | null, number>(stations.map(({ id, turnOutSeconds }) => [id, turnOutSeconds]));
  return (team, type) => byStation.get(team.standbyStationId ?? team.stationId) ?? type.turnOutSeconds;
}
