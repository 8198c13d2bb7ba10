import type { Incident } from "@gripboard/contract";
import { Button, Group, Menu, Stack, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { OutsideRegionBadge } from "../../../features/regions/OutsideRegion.tsx";
import { useBackdating } from "../../../server/backdating.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { ServiceBadge, ShortcutKey } from "../../../ui/badges.tsx";
import { formatDistance, formatDuration } from "../../../ui/format.ts";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { NOT_YET, useShortcuts } from "../../../ui/useShortcuts.ts";
import css from "./incident.module.css";

const REFRESH_MS = 5000;

/**
 * Shows the incident's scale and the fastest teams for what its response plan still needs. The S key sends them all.
 */
export function Proposal({ incident }: { incident: Incident }) {
  const { t, i18n } = useTranslation();
  const { label, options, serviceOfTeam } = useLookups();
  const params = { id: incident.id };
  // The proposal is hidden while backdating, because it is based on where the teams are now.
  const live = useBackdating(({ at }) => at === null);
  const query = useRead("getProposal", { params }, { everyMs: REFRESH_MS, enabled: live });
  const { shown, hoverProps, unfreeze } = useFrozenOnHover(query.data);
  const { items = [], unfilled = [] } = (live && !query.isError && shown) || {};
  const scale = useCommand("scaleIncident", { onDone: unfreeze });
  const assign = useCommand("assignTeams", { onDone: unfreeze, refusalTitle: t("plan.noneSent") });

  const body = { items: items.map(({ actionId, teamId }) => ({ actionId, teamId })) };
  const send = () => items.length > 0 && !assign.busy && assign.send({ body });
  const isLoading = live && (query.isPending || (query.isFetching && items.length === 0));
  useShortcuts({
    s: isLoading ? NOT_YET : items.length > 0 ? send : () => showNotice(t("plan.nothingToSend"), "warning"),
  });

  return (
    <section className={css.proposal} aria-label={t("plan.title")} data-open={items.length > 0}>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        <h3 className="caption">{t("plan.title")}</h3>
        <Menu position="bottom-end">
          <Menu.Target>
            <Button
              size="compact-sm"
              variant="default"
              loading={scale.busy}
              rightSection={<IconChevronDown size="0.9rem" />}
            >
              {[t("fields.scale"), label("scales", incident.scale).toLowerCase()].filter(Boolean).join(": ")}
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {options("scales").map(({ value, label }) => (
              <Menu.Item key={value} onClick={() => scale.send({ params, body: { scale: value } })}>
                {label}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      </Group>
      {incident.offersPlan && <PlanOffer incident={incident} onAnswered={unfreeze} />}
      <ErrorAlert error={query.error} />
      {items.length > 0 && (
        <Group wrap="nowrap" align="end" gap="sm" {...hoverProps}>
          <ul>
            {items.map(({ teamId, callSign, type, seconds }) => (
              <li key={teamId}>
                <ServiceBadge service={serviceOfTeam(type)} />
                <b>{callSign}</b>
                <span>{label("team-types", type)}</span>
                <b className="figures">{formatDuration(seconds ?? 0)}</b>
                <OutsideRegionBadge teamId={teamId} />
              </li>
            ))}
          </ul>
          <Button
            size="compact-md"
            flex="none"
            loading={assign.busy}
            rightSection={<ShortcutKey>S</ShortcutKey>}
            onClick={send}
          >
            {t("plan.send", { count: items.length })}
          </Button>
        </Group>
      )}
      {items.map(
        ({ teamId, callSign, shortReason, shortMetres }) =>
          shortReason && (
            <Text key={teamId} size="xs" c="var(--danger)" fw={600}>
              {callSign}:{" "}
              {t(`assignment.short.${shortReason}`, { distance: formatDistance(shortMetres, i18n.language) })}
            </Text>
          ),
      )}
      {unfilled.length > 0 && (
        <Text size="sm" c="var(--danger)" fw={600}>
          {t("plan.unfilled", {
            teams: unfilled.map(({ type, count }) => `${count} × ${label("team-types", type)}`).join(", "),
          })}
        </Text>
      )}
    </section>
  );
}

/** Offers the response plan of an incident's corrected type. */
function PlanOffer({ incident: { id, type, scale }, onAnswered }: { incident: Incident; onAnswered(): void }) {
  const { t } = useTranslation();
  const { label, planOf, active } = useLookups();
  const answer = useCommand("answerPlanOffer", { onDone: onAnswered });
  const teams = planOf(type, scale ?? active("scales")[0]?.code ?? null).map(({ kind, priority, needs }) => {
    const wanted = needs.map((need) => `${need.count} × ${label("team-types", need.type)}`).join(", ");
    return `${priority}: ${wanted || label("action-kinds", kind)}`;
  });
  return (
    <Stack role="status" gap={6} p="xs" bg="var(--warning)" bdrs="sm">
      <Text size="sm" className="typed">
        <b>{t("plan.offer", { type: label("call-types", type) })}</b>
        {`\n${teams.join("\n")}`}
      </Text>
      <Group gap={6}>
        <Button
          size="compact-sm"
          loading={answer.busy}
          onClick={() => answer.send({ params: { id }, body: { apply: true } })}
        >
          {t("plan.apply")}
        </Button>
        <Button
          size="compact-sm"
          variant="default"
          onClick={() => answer.send({ params: { id }, body: { apply: false } })}
        >
          {t("plan.decline")}
        </Button>
      </Group>
    </Stack>
  );
}
