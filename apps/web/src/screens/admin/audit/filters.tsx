import type { Instant, List, Paging } from "@gripboard/contract";
import { instant } from "@gripboard/contract";
import { Button, Group } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { keepPreviousData, useInfiniteQuery, useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { describeError } from "../../../server/describe-error.ts";
import { useUsers } from "../../../server/directory.ts";
import { useSession } from "../../../session/session.ts";
import type { ExportRow } from "../../../ui/export-rows.ts";
import { saveRows } from "../../../ui/export-rows.ts";
import { SelectField } from "../../../ui/SelectField.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useUrlParams } from "../../../ui/useUrlParams.ts";

/* The filters and the paging that the audit trail and the record of access share. The filters are kept in the URL. */

const PAGE_SIZE = 50;

export function useUserAndPeriod() {
  const { text, number } = useUrlParams();
  return { userId: number("user"), from: instant.safeParse(text("from")).data, to: instant.safeParse(text("to")).data };
}

export function usePickerProps() {
  const { t } = useTranslation();
  return {
    w: "11rem",
    searchable: true,
    clearable: true,
    placeholder: t("queue.all"),
    clearButtonProps: { "aria-label": t("common.remove") },
  };
}

/** The user, then `children`, then the period. */
export function Filters({ children }: { children: ReactNode }) {
  const { t } = useTranslation();
  const { set } = useUrlParams();
  const { userId, from, to } = useUserAndPeriod();
  const time = { direction: "past", placeholder: t("audit.wholeDay") } as const;
  return (
    <Group gap="xs" align="start">
      <SelectField
        {...usePickerProps()}
        label={t("audit.user")}
        data={useUsers().data?.map((user) => ({ value: user.id, label: user.name })) ?? []}
        value={userId ?? null}
        onChange={(user) => set({ user })}
      />
      {children}
      <Group gap="xs" align="start" wrap="nowrap" maw="36rem">
        <TimeField
          {...time}
          label={t("track.from")}
          value={from ?? null}
          onChange={(at) => set({ from: at })}
          wholeDay="start"
        />
        <TimeField
          {...time}
          label={t("track.to")}
          value={to ?? null}
          onChange={(at) => set({ to: at })}
          wholeDay="end"
        />
      </Group>
    </Group>
  );
}

export type GetPage<Item> = (paging: Paging, signal?: AbortSignal) => Promise<List<Item>>;

/** It doesn't refresh by itself, so rows don't move while they are read. */
export function usePages<Item>(key: unknown[], getPage: GetPage<Item>) {
  const query = useInfiniteQuery({
    queryKey: key,
    queryFn: ({ pageParam, signal }) => getPage({ limit: PAGE_SIZE, after: pageParam || undefined }, signal),
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  return { query, items: (query.data?.pages ?? []).flatMap(({ items }) => items) };
}

type PagedQuery = ReturnType<typeof usePages>["query"];

export function OlderButton({ query }: { query: PagedQuery }) {
  const { t } = useTranslation();
  return (
    query.hasNextPage && (
      <Button variant="default" mx="auto" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
        {t("audit.older")}
      </Button>
    )
  );
}

const MAX_EXPORTED = 500_000;

type ToolProps<Item> = {
  query: PagedQuery;
  name: string;
  getPage: GetPage<Item>;
  valuesOf(item: Item): ExportRow["values"];
};

/** The export holds everything that passes the filters, and not only what is on screen. */
export function RefreshAndExport<Item>({ query, name, getPage, valuesOf }: ToolProps<Item>) {
  const { t } = useTranslation();
  const { exercise } = useSession();
  const saving = useMutation({
    async mutationFn() {
      const rows: ExportRow[] = [];
      let after: number | undefined;
      do {
        if (rows.length >= MAX_EXPORTED) return showNotice(t("audit.tooMany", { max: MAX_EXPORTED }), "warning");
        const page = await getPage({ limit: 1000, after });
        rows.push(...page.items.map((item) => ({ values: valuesOf(item) })));
        after = page.next ?? undefined;
      } while (after);
      saveRows(name, "csv", rows, exercise);
    },
    onError: (error) => showNotice(describeError(error), "danger"),
  });
  const small = { size: "compact-sm", variant: "default" } as const;
  return (
    <>
      <Button {...small} loading={query.isRefetching} onClick={() => query.refetch()}>
        {t("audit.refresh")}
      </Button>
      <Button
        {...small}
        leftSection={<IconDownload size="0.9rem" />}
        loading={saving.isPending}
        onClick={() => saving.mutate()}
      >
        CSV
      </Button>
    </>
  );
}

export function When({ at }: { at: Instant }) {
  return (
    <time className="figures" style={{ whiteSpace: "nowrap" }}>
      {useTimeFormat().compactTimeWithSeconds(at)}
    </time>
  );
}
