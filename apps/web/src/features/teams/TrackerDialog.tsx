import type { Team, TrackerAddresses } from "@gripboard/contract";
import { Button, Group, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { type Confirmation, ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { DataTable } from "../../ui/DataTable.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { Facts } from "../../ui/Facts.tsx";
import { formatCoordinates } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { lazyComponent } from "../../ui/lazy-component.tsx";
import { useTimeFormat } from "../../ui/time.tsx";

const Enrolment = lazyComponent("Enrolment", () => import("./Enrolment.tsx"));

const REFRESH_MS = 3000;

export function TrackerDialog({ team, onClose }: { team: Team; onClose(): void }) {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const request = { params: { id: team.id } };
  const query = useRead("getTracker", request, { everyMs: REFRESH_MS });
  const [addresses, setAddresses] = useState<TrackerAddresses>();
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);
  const enrol = useCommand("enrolTracker", { onDone: setAddresses });
  const revoke = useCommand("revokeTracker", { onDone: () => setAddresses(undefined) });
  const confirm = (verb: "replace" | "revoke", command: typeof enrol | typeof revoke) =>
    setConfirmation({
      title: t(`tracker.${verb}Question`, team),
      consequence: t("tracker.consequence"),
      confirmLabel: t(`tracker.${verb}`),
      onConfirm: () => command.send(request),
    });

  return (
    <Dialog title={`${t("tracker.title")} · ${team.callSign}`} size="lg" onClose={onClose}>
      <Loaded query={query}>
        {({ tracker, setAside }) => (
          <Stack gap="sm">
            {addresses && <Enrolment callSign={team.callSign} addresses={addresses} />}
            <Group justify="space-between" align="end" wrap="nowrap">
              {tracker ? (
                <Facts
                  facts={[
                    [t("tracker.enrolledAt"), dayAndTime(tracker.enrolledAt)],
                    [t("tracker.heardAt"), tracker.heardAt ? dayAndTime(tracker.heardAt) : t("tracker.neverHeard")],
                    [t("tracker.battery"), tracker.batteryPercent !== null && `${tracker.batteryPercent}%`],
                  ]}
                />
              ) : (
                <Text size="sm">{t("tracker.none")}</Text>
              )}
              <Group gap="xs" flex="none">
                {tracker && (
                  <Button variant="default" loading={revoke.busy} onClick={() => confirm("revoke", revoke)}>
                    {t("tracker.revoke")}
                  </Button>
                )}
                {!addresses && (
                  <Button
                    loading={enrol.busy}
                    onClick={() => (tracker ? confirm("replace", enrol) : enrol.send(request))}
                  >
                    {t(tracker ? "tracker.replace" : "tracker.enrol")}
                  </Button>
                )}
              </Group>
            </Group>
            <h3 className="caption">{t("tracker.setAside")}</h3>
            <DataTable
              rows={setAside}
              keyOf={({ observedAt, reason }) => observedAt + reason}
              columns={[
                { label: t("tracker.takenAt"), cell: ({ observedAt }) => dayAndTime(observedAt) },
                {
                  label: t("team.position"),
                  cell: ({ location }) => (location ? formatCoordinates(location.coordinates) : "–"),
                },
                { label: t("closure.reason"), cell: ({ reason }) => t(`tracker.reasons.${reason}`) },
              ]}
              empty={t("tracker.noneSetAside")}
            />
          </Stack>
        )}
      </Loaded>
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
    </Dialog>
  );
}
