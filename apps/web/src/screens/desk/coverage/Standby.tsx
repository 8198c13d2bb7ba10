import type { Id, Team } from "@gripboard/contract";
import { Anchor } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { usePlaces } from "../../../server/directory.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";

/** Sends a team to stand by at a station. A team that was at a station becomes available on the road. */
export function useRelocation() {
  const leave = useCommand("reportStatus");
  const assign = useCommand("editTeam", {
    onDone: ({ id, status }) =>
      status === "at-station" && leave.send({ params: { id }, body: { status: "available" } }),
  });
  const relocate = ({ id, stationId }: Team, toId: Id | null) =>
    assign.send({ params: { id }, body: { standbyStationId: toId === stationId ? null : toId } });
  return { relocate, busy: assign.busy || leave.busy };
}

export function Standby({ team }: { team: Team }) {
  const { t } = useTranslation();
  const { relocate } = useRelocation();
  return (
    <>
      {usePlaces("station").data?.find(({ id }) => id === team.standbyStationId)?.name}{" "}
      {useMay("dispatch") && (
        <Anchor component="button" size="sm" onClick={() => relocate(team, null)}>
          {t("coverage.sendHome")}
        </Anchor>
      )}
    </>
  );
}
