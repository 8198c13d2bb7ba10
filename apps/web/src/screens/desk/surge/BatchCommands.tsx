import { type Id, MAX_BATCH } from "@gripboard/contract";
import { Button, Group, Menu, Stack, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { IncidentRow } from "../../../features/queue/queue.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Glyph, PriorityBadge } from "../../../ui/badges.tsx";
import { HoldButton, ReleaseButton } from "../incident/Hold.tsx";
import { GiveToTeam } from "../rounds/GiveToTeam.tsx";
import { untickAll } from "./ticked.ts";

/** What can be done with the ticked jobs of a surge. It keeps its height, so that ticking moves no row. */
export function BatchCommands({ rows }: { rows: IncidentRow[] }) {
  const { t } = useTranslation();
  const { active, labelOf, prioritiesFor } = useLookups();
  const prioritise = useCommand("prioritiseActions", { onDone: untickAll });
  const transfer = useCommand("transferActions", { onDone: untickAll });
  const actions = rows.flatMap(({ action }) => action ?? []).slice(0, MAX_BATCH);
  const actionIds = actions.map(({ id }) => id);
  const pending = actions.filter(({ state }) => state === "pending");
  const pendingIds = pending.map(({ id }) => id);
  const heldIds = rows
    .slice(0, MAX_BATCH)
    .flatMap(({ stage, action }) => (stage === "held" && action ? action.id : []));
  const free = pending.filter(({ id }) => !heldIds.includes(id));

  const menuButton = (label: string, ids: Id[], isBusy: boolean) => (
    <Menu.Target>
      <Button
        size="compact-sm"
        variant="default"
        disabled={ids.length === 0}
        loading={isBusy}
        rightSection={<IconChevronDown size="0.8rem" />}
      >
        {label}
      </Button>
    </Menu.Target>
  );

  return (
    <Stack gap={8}>
      <Group gap={6} wrap="nowrap">
        <Text size="sm" fw={650} flex={1} role="status" truncate>
          {rows.length > MAX_BATCH
            ? t("surge.tickedTooMany", { max: MAX_BATCH })
            : t("surge.ticked", { count: rows.length })}
        </Text>
        {heldIds.length > 0 && <ReleaseButton actionIds={heldIds} variant="default" onDone={untickAll} />}
        <HoldButton actionIds={pendingIds} variant="default" onDone={untickAll} />
        <Menu position="top-end">
          {menuButton(t("fields.priority"), actionIds, prioritise.busy)}
          <Menu.Dropdown>
            {prioritiesFor(actions[0]?.kind ?? "").map((priority) => (
              <Menu.Item
                key={priority.code}
                leftSection={<PriorityBadge priority={priority.code} />}
                onClick={() => prioritise.send({ body: { actionIds, priority: priority.code } })}
              >
                {labelOf(priority)}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
        <Menu position="top-end">
          {menuButton(t("fields.service"), pendingIds, transfer.busy)}
          <Menu.Dropdown>
            {active("services").map((service) => (
              <Menu.Item
                key={service.code}
                leftSection={<Glyph name={service.code} />}
                onClick={() => transfer.send({ body: { actionIds: pendingIds, service: service.code } })}
              >
                {labelOf(service)}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      </Group>
      <GiveToTeam actions={free} skipsSome={free.length < rows.length} onDone={untickAll} />
    </Stack>
  );
}
