import { incidentState, type WholeIncident } from "@gripboard/contract";
import { Anchor, Button, Group, SegmentedControl, Text } from "@mantine/core";
import { useInfiniteQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { Link, useSearchParams } from "wouter";
import { useRegionId } from "../../live/store.ts";
import { api } from "../../server/api.ts";
import { useLookups } from "../../server/lookups.ts";
import { GripBadge, PriorityBadge, ServiceBadge } from "../../ui/badges.tsx";
import { type Column, DataTable } from "../../ui/DataTable.tsx";
import { addressOrCoordinates, formatDuration } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Page } from "../../ui/Page.tsx";
import { Elapsed, useTimeFormat } from "../../ui/time.tsx";
import { useFrozenOnHover } from "../../ui/useFrozenOnHover.ts";

const LISTED = incidentState.exclude(["merged"]);
const PAGE_SIZE = 50;

export function IncidentsPage() {
  const { t } = useTranslation();
  const [search, setSearch] = useSearchParams();
  const state = LISTED.safeParse(search.get("state")).data;
  const region = useRegionId();
  const query = useInfiniteQuery({
    queryKey: ["listIncidents", state, region],
    queryFn: ({ pageParam, signal }) =>
      api.call(
        "listIncidents",
        { query: { state, region, limit: PAGE_SIZE, after: pageParam || undefined } },
        { signal },
      ),
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
  });
  const { shown, hoverProps } = useFrozenOnHover(query.data);
  const columns = useColumns();

  const filter = (
    <SegmentedControl
      aria-label={t("fields.state")}
      data={[
        { value: "all", label: t("queue.all") },
        ...LISTED.options.map((value) => ({ value, label: t(`incident.states.${value}`) })),
      ]}
      value={state ?? "all"}
      onChange={(value) => setSearch(value === "all" ? {} : { state: value }, { replace: true })}
    />
  );
  return (
    <Page title={t("shell.incidents")} tools={filter}>
      <Loaded query={{ ...query, data: shown }}>
        {({ pages }) => (
          <div {...hoverProps}>
            <DataTable
              rows={pages.flatMap(({ items }) => items)}
              columns={columns}
              keyOf={({ id }) => id}
              empty={t("incident.none")}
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
    { label: t("fields.address"), cell: addressOrCoordinates },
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
