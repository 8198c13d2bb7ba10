import { canTakeWork } from "@gripboard/contract";
import { Group, Progress, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useWorld } from "../live/store.ts";
import { useLookups } from "../server/lookups.ts";
import { KeyList } from "../shell/KeyList.tsx";
import { Glyph } from "../ui/marks.tsx";
import { STATUS_COLOURS } from "../ui/symbols.ts";
import { Panel } from "./Panel.tsx";

/** What the side panel shows while nothing is selected: how much each service has left to give. */
export function Overview() {
  const { t } = useTranslation();
  const world = useWorld();
  const { active, labelOf, serviceOfTeam, serviceOfKind } = useLookups();

  return (
    <Panel
      title={t("overview.title")}
      closable={false}
      subtitle={
        <Text size="sm" c="dimmed">
          {t("overview.incidents", { count: world.incident.size })}
        </Text>
      }
    >
      {active("services").map((service) => {
        const teams = [...world.team.values()].filter(({ type }) => serviceOfTeam(type) === service.code);
        const free = teams.filter(({ status }) => canTakeWork(status)).length;
        const pending = [...world.action.values()].filter(
          ({ kind, state }) => state === "pending" && serviceOfKind(kind) === service.code,
        ).length;
        const readiness = teams.length > 0 ? t("overview.free", { free, total: teams.length }) : t("overview.noTeams");
        return (
          <Stack key={service.code} gap={6} mb={4}>
            <Group gap={6} wrap="nowrap">
              <Glyph name={service.code} />
              <Text fw={600} flex={1}>
                {labelOf(service)}
              </Text>
              {pending > 0 && (
                <Text size="sm" fw={650} c="var(--danger)" mr={6}>
                  {t("overview.pending", { count: pending })}
                </Text>
              )}
              <Text size="sm" c="dimmed" className="figures">
                {readiness}
              </Text>
            </Group>
            <Progress
              value={(100 * free) / (teams.length || 1)}
              size="sm"
              color={STATUS_COLOURS.available}
              aria-label={labelOf(service)}
            />
          </Stack>
        );
      })}
      <Stack gap="xs" mt="auto">
        <h3 className="caption">{t("keys.title")}</h3>
        <KeyList />
      </Stack>
    </Panel>
  );
}
