import { type Id, nextStatuses, STEPS, type Team, type TeamStatus } from "@gripboard/contract";
import { Button, Group, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { usePaper } from "../../../server/paper.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay, useSession } from "../../../session/session.ts";
import { Confirm, type Question } from "../../../ui/Confirm.tsx";
import { StatusMark } from "../../../ui/marks.tsx";

/** The statuses that this user can report for a team: a dispatcher for any, and a crew member for their own. */
function useReporting(team: Team, assignmentId = team.assignmentId) {
  const { t } = useTranslation();
  const { user } = useSession();
  const mayDispatch = useMay("dispatch");
  const mayReport = useMay("report");
  const carriesPatients = useLookups().find("team-types", team.type)?.carriesPatients ?? false;
  const command = useCommand("reportStatus");
  const [question, ask] = useState<Question | null>(null);

  function report(status: TeamStatus): void {
    const onYes = () => command.send({ params: { id: team.id }, body: { status, assignmentId } });
    const leaves =
      assignmentId !== null &&
      assignmentId === team.assignmentId &&
      (status === "available" || status === "out-of-service");
    if (!leaves) onYes();
    else
      ask({
        title: t("team.releaseQuestion", team),
        consequence: t("team.releaseConsequence"),
        verb: t(`status.${status}`),
        onYes,
      });
  }

  const allowed = mayDispatch || (mayReport && team.memberIds.includes(user.id));
  // While backdating, any step can be entered, even for an assignment that has ended.
  const anyStep = STEPS.slice(1)
    .filter(({ withPatient }) => carriesPatients || !withPatient)
    .map(({ status }): TeamStatus => status);
  const offered =
    usePaper(({ at }) => at) && assignmentId ? anyStep.concat("available") : nextStatuses(team.status, carriesPatients);
  return {
    statuses: allowed ? offered : [],
    report,
    busy: command.busy,
    confirmation: <Confirm question={question} onClose={() => ask(null)} />,
  };
}

export function StatusMenu({ team, assignmentId, children }: { team: Team; assignmentId: Id; children: ReactNode }) {
  const { t } = useTranslation();
  const { statuses, report, confirmation } = useReporting(team, assignmentId);
  const face = (
    <Group component="span" gap={6} wrap="nowrap" fw={550}>
      {children}
    </Group>
  );
  if (statuses.length === 0) return face;
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button size="compact-sm" variant="default" rightSection={<IconChevronDown size="0.9rem" />}>
            {face}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {statuses.map((status) => (
            <Menu.Item
              key={status}
              leftSection={<StatusMark status={status} decorative />}
              onClick={() => report(status)}
            >
              {t(`status.${status}`)}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {confirmation}
    </>
  );
}

export function StatusButtons({ team }: { team: Team }) {
  const { t } = useTranslation();
  const { statuses, report, busy, confirmation } = useReporting(team);
  if (statuses.length === 0) return null;
  return (
    <>
      <h3 className="caption">{t("team.reportStatus")}</h3>
      <Group gap="xs" mt={-4}>
        {statuses.map((status) => (
          <Button
            key={status}
            variant="default"
            disabled={busy}
            leftSection={<StatusMark status={status} decorative />}
            onClick={() => report(status)}
          >
            {t(`status.${status}`)}
          </Button>
        ))}
      </Group>
      {confirmation}
    </>
  );
}
