import { type Id, instant, journalEvent } from "@gripboard/contract";
import { Button, Group, Spoiler, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useDivisions } from "../../../features/regions/divisions.ts";
import { useWorld } from "../../../live/store.ts";
import { api } from "../../../server/api.ts";
import { useDepartments, useUsers, useVehicles } from "../../../server/directory.ts";
import { useLookups } from "../../../server/lookups.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { ExportButtons } from "../../../ui/ExportButtons.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SearchField } from "../../../ui/SearchField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useUrlParams } from "../../../ui/useUrlParams.ts";
import { describeEntry, type TextContext } from "./describe.ts";

const PAGE_SIZE = 50;
const TYPING_PAUSE_MS = 300;
const TWO_LINES_PX = 36;

const ENTITIES = [...new Set(journalEvent.options.map((event) => event.slice(0, event.indexOf("."))))];

function useTextContext(): TextContext {
  const byId = (entities: { id: Id; name?: string; code?: string | null; callSign?: string }[] = []) =>
    new Map(entities.map(({ id, name, code, callSign }) => [id, name ?? code ?? callSign ?? ""]));
  const users = byId(useUsers().data);
  const divisions = byId(useDivisions().data);
  const names = {
    userId: users,
    authorId: users,
    takenById: users,
    leaderId: users,
    memberId: users,
    divisionId: divisions,
    parentId: divisions,
    teamId: byId([...useWorld().team.values()]),
    departmentId: byId(useDepartments().data),
    vehicleId: byId(useVehicles().data),
  };
  return { t: useTranslation().t, lookups: useLookups(), when: useTimeFormat().compactTimeWithSeconds, names };
}

/** Lists who changed what and when. It doesn't refresh by itself, so rows don't move while they are read. */
export function AuditTrail() {
  const textContext = useTextContext();
  const { t, when } = textContext;
  const { text, number, set } = useUrlParams();
  const [q] = useDebouncedValue(text("q"), TYPING_PAUSE_MS);
  const userId = number("user");
  const id = number("id");
  const from = instant.safeParse(text("from")).data;
  const to = instant.safeParse(text("to")).data;
  const filter = { q, userId, entity: text("thing"), id, from, to };
  const query = useInfiniteQuery({
    queryKey: ["listAuditTrail", filter],
    queryFn: ({ pageParam, signal }) =>
      api.call("listAuditTrail", { query: { ...filter, limit: PAGE_SIZE, after: pageParam || undefined } }, { signal }),
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const rows = (query.data?.pages ?? [])
    .flatMap(({ items }) => items)
    .map((entry) => ({ entry, ...describeEntry(entry, textContext) }));
  const entities = ENTITIES.map((value) => ({ value, label: t(`audit.things.${value}`, { defaultValue: value }) }));
  const picker = {
    w: "11rem",
    searchable: true,
    clearable: true,
    placeholder: t("queue.all"),
    clearButtonProps: { "aria-label": t("common.remove") },
  };

  return (
    <Stack gap="sm">
      <Group gap="xs" align="start">
        <SelectField
          {...picker}
          label={t("audit.user")}
          data={useUsers().data?.map((user) => ({ value: user.id, label: user.name })) ?? []}
          value={userId ?? null}
          onChange={(user) => set({ user })}
        />
        <SelectField
          {...picker}
          label={t("audit.thing")}
          data={entities.sort((a, b) => a.label.localeCompare(b.label))}
          value={filter.entity ?? null}
          onChange={(thing) => set({ thing, id: undefined })}
        />
        {filter.entity === "incident" && (
          <NumberField
            w="6rem"
            label={t("audit.number")}
            value={id ?? null}
            onChange={(value) => set({ id: value })}
            max={2e9}
            whole
          />
        )}
        <TimeField label={t("track.from")} value={from ?? null} onChange={(at) => set({ from: at })} direction="past" />
        <TimeField
          label={t("track.to")}
          value={to ?? null}
          onChange={(at) => set({ to: at })}
          direction="past"
          placeholder={t("fields.now")}
        />
      </Group>
      <Group gap="xs">
        <SearchField
          w="22.625rem"
          mr="auto"
          label={t("audit.search")}
          value={text("q") ?? ""}
          onChange={(value) => set({ q: value })}
        />
        <Button size="compact-sm" variant="default" loading={query.isRefetching} onClick={() => query.refetch()}>
          {t("audit.refresh")}
        </Button>
        <ExportButtons
          name="audit-trail"
          formats={["csv"]}
          rows={rows.map(({ entry: { seq, recordedAt, observedAt, actor, event }, name, fields }) => ({
            values: { seq, recordedAt, observedAt, user: actor, event, name, fields },
          }))}
        />
      </Group>
      <Loaded query={query}>
        {() => (
          <DataTable
            dense
            rows={rows}
            keyOf={({ entry }) => entry.seq}
            empty={t("common.noMatch")}
            columns={[
              {
                label: t("audit.entered"),
                cell: ({ entry }) => (
                  <time className="figures" style={{ whiteSpace: "nowrap" }}>
                    {when(entry.recordedAt)}
                  </time>
                ),
              },
              {
                label: t("audit.user"),
                cell: ({ entry }) => (
                  <Text size="sm" maw="11rem" truncate>
                    {entry.actor ?? "Gripboard"}
                  </Text>
                ),
              },
              {
                label: t("audit.thing"),
                cell: ({ thing, name, happened }) => (
                  <Text size="sm" miw="14rem" className="typed">
                    <b>{thing}</b> {name} · {happened}
                  </Text>
                ),
              },
              {
                label: t("audit.changes"),
                cell: ({ fields }) => (
                  <Spoiler
                    maxHeight={TWO_LINES_PX}
                    showLabel={t("common.more")}
                    hideLabel={t("audit.less")}
                    fz="xs"
                    styles={{ control: { fontSize: "inherit" } }}
                  >
                    <Text size="xs" c="dimmed" className="typed">
                      {fields}
                    </Text>
                  </Spoiler>
                ),
              },
            ]}
          />
        )}
      </Loaded>
      {query.hasNextPage && (
        <Button variant="default" mx="auto" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
          {t("audit.older")}
        </Button>
      )}
    </Stack>
  );
}
