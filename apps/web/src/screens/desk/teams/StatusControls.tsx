import { type Id, nextStatuses, STEPS, type Team, type TeamStatus } from "@gripboard/contract";
import { Button, Group, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { useBackdating } from "../../../server/backdating.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay, useSession } from "../../../session/session.ts";
import { StatusBadge } from "../../../ui/badges.tsx";
import { type Confirmation, ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";

/** The statuses that this user can report for a team: a dispatcher for any, and a crew member for their own. */
function useReporting(team: Team, jobId?: Id) {
  const { t } = useTranslation();
  const { user } = useSession();
  const mayDispatch = useMay("dispatch");
  const mayReport = useMay("report");
  const carriesPatients = useLookups().find("team-types", team.type)?.carriesPatients ?? false;
  const backdatedAt = useBackdating(({ at }) => at);
  // While backdating, the server finds the job that the team was on at that time.
  const assignmentId = jobId ?? (backdatedAt ? undefined : team.assignmentId);
  const command = useCommand("reportStatus");
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);

  function report(status: TeamStatus): void {
    const onConfirm = () => command.send({ params: { id: team.id }, body: { status, assignmentId } });
    const leavesJob =
      Boolean(assignmentId) &&
      assignmentId === team.assignmentId &&
      (status === "available" || status === "out-of-service");
    if (!leavesJob) onConfirm();
    else
      setConfirmation({
        title: t("team.releaseQuestion", team),
        consequence: t("team.releaseConsequence"),
        confirmLabel: t(`status.${status}`),
        onConfirm,
      });
  }

  const allowed = mayDispatch || (mayReport && team.memberIds.includes(user.id));
  // While backdating, any status can be entered, even for an assignment that has ended.
  const anyStep = STEPS.slice(1)
    .filter(({ withPatient }) => carriesPatients || !withPatient)
    .map(({ status }): TeamStatus => status);
  const offered = backdatedAt
    ? anyStep.concat("available", "at-station", "out-of-service")
    : nextStatuses(team.status, carriesPatients);
  return {
    statuses: allowed ? offered : [],
    report,
    busy: command.busy,
    confirmation: <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />,
  };
}

export function StatusMenu({ team, assignmentId, children }: { team: Team; assignmentId: Id; children: ReactNode }) {
  const { t } = useTranslation();
  const { statuses, report, confirmation } = useReporting(team, assignmentId);
  const statusLabel = (
    <Group component="span" gap={6} wrap="nowrap" fw={550}>
      {children}
    </Group>
  );
  if (statuses.length === 0) return statusLabel;
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button size="compact-sm" variant="default" rightSection={<IconChevronDown size="0.9rem" />}>
            {statusLabel}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {statuses.map((status) => (
            <Menu.Item
              key={status}
              leftSection={<StatusBadge status={status} decorative />}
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
            leftSection={<StatusBadge status={status} decorative />}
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
