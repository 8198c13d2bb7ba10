import { nextStatuses, STEPS, type Team, type TeamStatus } from "@gripboard/contract";
import { notifications } from "@mantine/notifications";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { LANGUAGES } from "../../../language/catalogue.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { StatusBadge } from "../../../ui/badges.tsx";
import { teamCommands } from "./team-command.ts";

export type SearchResult = { key: string; label: string; description?: string; icon: ReactNode; run(): void };

/**
 * The status commands that match the typed text. `refused` lists the matching teams that can't change to that status.
 */
export function useStatusCommands(text: string, teams: Team[]): { commands: SearchResult[]; refused: Team[] } {
  const { t } = useTranslation();
  const { find } = useLookups();
  const mayDispatch = useMay("dispatch");
  const report = useCommand("reportStatus", {
    onDone: ({ callSign, status }) =>
      notifications.show({ color: "green", message: `${callSign}: ${t(`status.${status}`)}`, withCloseButton: false }),
  });
  const namesOf = (status: TeamStatus) => LANGUAGES.map((lng) => t(`status.${status}`, { lng }));
  // Releasing a team from its job can't be undone, so such a status must be typed in full.
  const releases = ({ team, status }: { team: Team; status: TeamStatus }) =>
    team.assignmentId !== null && !STEPS.some((step) => step.status === status);
  const isSpeltOut = (status: TeamStatus) =>
    namesOf(status).some((name) => text.toLowerCase().endsWith(name.toLowerCase()));
  const readings = teamCommands(text, mayDispatch ? teams : [], namesOf);
  const commands = readings
    .filter(({ team, status }) =>
      nextStatuses(team.status, find("team-types", team.type)?.carriesPatients ?? false).includes(status),
    )
    .filter((command) => !releases(command) || isSpeltOut(command.status))
    .map(({ team, status }) => ({
      key: `${team.id} ${status}`,
      label: `${team.callSign} → ${t(`status.${status}`)}`,
      description: t(releases({ team, status }) ? "finder.releases" : "finder.now", {
        status: t(`status.${team.status}`),
      }),
      icon: <StatusBadge status={status} decorative />,
      run: () => report.send({ params: { id: team.id }, body: { status, assignmentId: team.assignmentId } }),
    }));
  return { commands, refused: commands.length > 0 ? [] : [...new Set(readings.map(({ team }) => team))] };
}
