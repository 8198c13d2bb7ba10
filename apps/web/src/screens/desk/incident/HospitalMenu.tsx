import type { Assignment } from "@gripboard/contract";
import { Button, Menu, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useBackdating } from "../../../server/backdating.ts";
import { describeError } from "../../../server/describe-error.ts";
import { usePlaces } from "../../../server/directory.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { useMay } from "../../../session/session.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { formatDistance, formatDuration } from "../../../ui/format.ts";

/** Chooses the patient's hospital from a list sorted by drive time. */
export function HospitalMenu({ assignment }: { assignment: Assignment }) {
  const { t, i18n } = useTranslation();
  const params = { id: assignment.id };
  const [opened, setOpened] = useState(false);
  const choices = useRead("listHospitals", { params }, { enabled: opened });
  const choose = useCommand("chooseHospital");
  const chosen = usePlaces("hospital").data?.find(({ id }) => id === assignment.hospitalId);
  const name = chosen && (chosen.name ?? t("assignment.hospital"));
  const mayDispatch = useMay("dispatch");
  const isBackdating = useBackdating(({ at }) => at !== null);
  if (!mayDispatch || ((assignment.endedAt || assignment.atHospitalAt) && !isBackdating))
    return name && <div>→ {name}</div>;

  return (
    <Menu position="bottom-start" opened={opened} onChange={setOpened}>
      <Menu.Target>
        <Button size="compact-sm" variant="subtle" ml={-8} maw="100%" leftSection={<Glyph name="hospital" />}>
          {name ?? t("assignment.chooseHospital")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {!choices.data?.items.length && (
          <Menu.Item disabled>
            {choices.error
              ? describeError(choices.error)
              : t(choices.data ? "assignment.noHospitals" : "common.loading")}
          </Menu.Item>
        )}
        {choices.data?.items.map(({ hospitalId, seconds, metres, ...hospital }) => (
          <Menu.Item
            key={hospitalId}
            rightSection={
              <span className="figures">
                {seconds === null || metres === null
                  ? t("assignment.noRoute")
                  : `${formatDuration(seconds)} · ${formatDistance(metres, i18n.language)}`}
              </span>
            }
            onClick={() => choose.send({ params, body: { hospitalId } })}
          >
            {hospital.name ?? t("assignment.hospital")}
            {hospital.hasEmergencyDepartment === false && (
              <Text size="xs" c="var(--danger)" fw={600}>
                {t("assignment.noEmergencyDepartment")}
              </Text>
            )}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
