import type { WholeIncident } from "@gripboard/contract";
import { Anchor, Button, Group, SegmentedControl, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { describePlace } from "../../features/incidents/describe-rough.ts";
import { api } from "../../server/api.ts";
import { useLookups } from "../../server/lookups.ts";
import { GripBadge, PriorityBadge, ServiceBadge } from "../../ui/badges.tsx";
import { type Column, DataTable } from "../../ui/DataTable.tsx";
import { formatDuration } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Page } from "../../ui/Page.tsx";
import { Elapsed, useTimeFormat } from "../../ui/time.tsx";
import { useFrozenOnHover } from "../../ui/useFrozenOnHover.ts";
import { useUrlParams } from "../../ui/useUrlParams.ts";
import { ExportMenu } from "./ExportMenu.tsx";
import { Filters, LISTED_STATES, useFilter } from "./Filters.tsx";

const TYPING_PAUSE_MS = 200;
const PAGE_SIZE = 50;

export function IncidentsPage() {
  const { t } = useTranslation();
  const { set } = useUrlParams();
  const typed = useFilter();
  const filter = { ...typed, q: useDebouncedValue(typed.q, TYPING_PAUSE_MS)[0] };
  const { state, region, ...narrowing } = filter;
  const query = useInfiniteQuery({
    queryKey: ["listIncidents", filter],
    queryFn: ({ pageParam, signal }) =>
      api.call("listIncidents", { query: { ...filter, limit: PAGE_SIZE, after: pageParam || undefined } }, { signal }),
    placeholderData: keepPreviousData,
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
  });
  const { shown, hoverProps } = useFrozenOnHover(query.data);
  const columns = useColumns();

  const tools = (
    <Group gap="xs">
      <SegmentedControl
        aria-label={t("fields.state")}
        data={[
          { value: "all", label: t("queue.all") },
          ...LISTED_STATES.options.map((value) => ({ value, label: t(`incident.states.${value}`) })),
        ]}
        value={state ?? "all"}
        onChange={(value) => set({ state: value !== "all" && value })}
      />
      <ExportMenu filter={filter} />
    </Group>
  );
  return (
    <Page title={t("shell.incidents")} tools={tools}>
      <Filters />
      <Loaded query={{ ...query, data: shown }}>
        {({ pages }) => (
          <div {...hoverProps}>
            <DataTable
              rows={pages.flatMap(({ items }) => items)}
              columns={columns}
              keyOf={({ id }) => id}
              empty={t(Object.values(narrowing).some(Boolean) ? "common.noMatch" : "incident.none")}
            />
          </div>
        )}
      </Loaded>
      {query.hasNextPage && (
        <Button variant="default" mx="auto" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
          {t("incident.older")}
        </Button>
      )}
    </Page>
  );
}

function useColumns(): Column<WholeIncident>[] {
  const { t } = useTranslation();
  const { titleOf, label, serviceOfKind } = useLookups();
  const { dayAndTime } = useTimeFormat();
  return [
    {
      label: t("fields.incident"),
      cell: (incident) => (
        <Anchor
          component={Link}
          href={incident.classifications.length > 0 ? `/incidents/${incident.id}` : `/?incident=${incident.id}`}
          size="sm"
          fw={600}
          className="typed"
        >
          #{incident.id} {titleOf(incident) || t("incident.untitled")}{" "}
          {incident.gripLevel > 0 && <GripBadge level={incident.gripLevel} />}
        </Anchor>
      ),
    },
    { label: t("fields.address"), cell: (incident) => describePlace(incident, t) },
    {
      label: t("incident.actions"),
      cell: ({ actions }) => (
        <Group gap="sm">
          {actions.map(({ id, kind, priority }) => (
            <Group key={id} gap={4} wrap="nowrap">
              <ServiceBadge service={serviceOfKind(kind)} />
              <PriorityBadge priority={priority} />
            </Group>
          ))}
        </Group>
      ),
    },
    {
      label: t("fields.state"),
      cell: ({ state, actions }) => (
        <Text size="sm" fw={state === "open" ? 600 : undefined}>
          {[t(`incident.states.${state}`), ...new Set(actions.map(({ result }) => label("action-results", result)))]
            .filter(Boolean)
            .join(" · ")}
        </Text>
      ),
    },
    {
      label: t("incident.started"),
      cell: ({ startedAt }) => <time dateTime={startedAt}>{dayAndTime(startedAt)}</time>,
    },
    {
      label: t("incident.duration"),
      right: true,
      cell: ({ startedAt, closedAt }) =>
        closedAt ? (
          <span className="figures">{formatDuration((Date.parse(closedAt) - Date.parse(startedAt)) / 1000)}</span>
        ) : (
          <Elapsed since={startedAt} />
        ),
    },
  ];
}
