import type { Team } from "@gripboard/contract";
import { Button, Group, Progress, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ShortcutList } from "../../features/shortcuts/ShortcutList.tsx";
import { isFirstResponse, useIsReady } from "../../features/teams/readiness.ts";
import { useLocalWorld, useWorld } from "../../live/store.ts";
import { useLookups } from "../../server/lookups.ts";
import { useSession } from "../../session/session.ts";
import { Glyph, StatusBadge } from "../../ui/badges.tsx";
import { STATUS_COLOURS } from "../../ui/symbols.ts";
import { Panel } from "./panel/Panel.tsx";
import { useSelection } from "./state/useSelection.ts";

/** Shows how many teams of each service are available. It fills the side panel while nothing is selected. */
export function Overview() {
  const { t } = useTranslation();
  const world = useLocalWorld();
  const { user } = useSession();
  const { select } = useSelection();
  const lookups = useLookups();
  const { active, labelOf } = lookups;
  const isReady = useIsReady();
  const readinessOf = (some: Team[]) => ({ free: some.filter(isReady).length, total: some.length });
  const teams = [...world.team.values()];
  const own = [...useWorld().team.values()].find(({ memberIds }) => memberIds.includes(user.id));
  const subtitle = (
    <Text size="sm" c="dimmed">
      {t("overview.incidents", { count: world.incident.size })}
    </Text>
  );

  return (
    <Panel title={t("overview.title")} closable={false} subtitle={subtitle}>
      {own && (
        <Button
          variant="default"
          leftSection={<StatusBadge status={own.status} />}
          onClick={() => select({ team: own.id })}
        >
          {t("overview.ownTeam", own)}
        </Button>
      )}
      {active("services").map((service) => {
        const types = active("team-types").filter((type) => type.service === service.code);
        const usual = types.map(({ code }) => code).filter((code) => isFirstResponse(code, lookups));
        const firstResponders = readinessOf(teams.filter((team) => usual.includes(team.type)));
        const specialists = types
          .map((type) => ({ type, ...readinessOf(teams.filter((team) => team.type === type.code)) }))
          .filter(({ type, total }) => !usual.includes(type.code) && total > 0);
        return (
          <Stack key={service.code} gap={4}>
            <Group gap={6} wrap="nowrap">
              <Glyph name={service.code} />
              <Text fw={600} flex={1}>
                {labelOf(service)}
              </Text>
              <Text
                size="sm"
                c={firstResponders.total > 0 && firstResponders.free === 0 ? "var(--danger)" : "dimmed"}
                className="figures"
              >
                {firstResponders.total > 0 ? t("overview.free", firstResponders) : t("overview.noTeams")}
              </Text>
            </Group>
            <Progress
              value={(100 * firstResponders.free) / (firstResponders.total || 1)}
              size="sm"
              color={STATUS_COLOURS.available}
              aria-label={labelOf(service)}
            />
            <Text size="xs" c="dimmed">
              {specialists.map(({ type, free, total }) => `${labelOf(type)}\u00a0${free}/${total}`).join(" · ")}
            </Text>
          </Stack>
        );
      })}
      <Stack gap="xs" mt="auto">
        <h3 className="caption">{t("keys.title")}</h3>
        <ShortcutList brief />
      </Stack>
    </Panel>
  );
}
