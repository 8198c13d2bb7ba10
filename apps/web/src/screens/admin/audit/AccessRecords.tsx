import type { AccessRecord } from "@gripboard/contract";
import { accessKind, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { Group, Stack, Text } from "@mantine/core";
import type { TFunction } from "i18next";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../../../live/store.ts";
import { api } from "../../../server/api.ts";
import { useRead } from "../../../server/useRead.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useUrlParams } from "../../../ui/useUrlParams.ts";
import {
  Filters,
  type GetPage,
  OlderButton,
  RefreshAndExport,
  usePages,
  usePickerProps,
  useUserAndPeriod,
  When,
} from "./filters.tsx";

/** A longer list of incidents is given as their number. */
const MAX_NAMED = 5;

function describeRecord({ kind, what, incidentIds, callIds, audiences, reason }: AccessRecord, t: TFunction): string {
  const subjects = [
    ...incidentIds.map((id) => t("access.incident", { id })),
    ...callIds.map((id) => t("access.call", { id })),
  ];
  const subject = subjects.length > MAX_NAMED ? t("access.many", { total: subjects.length }) : subjects.join(", ");
  const sentence = t(`access.sentences.${kind}`, {
    subject,
    reason,
    what: t(`access.whats.${what}`, { defaultValue: what ?? "" }),
    details: audiences.map((audience) => t(`audiences.${audience}`).toLowerCase()).join("; "),
  });
  return kind === "export" ? joinDetails(sentence, subject) : sentence;
}

export function AccessRecords() {
  const { t } = useTranslation();
  const { text, number, set } = useUrlParams();
  const filter = {
    ...useUserAndPeriod(),
    kind: accessKind.safeParse(text("kind")).data,
    incidentId: number("incident"),
  };
  const getPage: GetPage<AccessRecord> = (paging, signal) =>
    api.call("listAccessRecords", { query: { ...filter, ...paging } }, { signal });
  const { query, items } = usePages(["listAccessRecords", filter], getPage);
  const [weekAgo] = useState(() => instantAt(serverNowMs() - 7 * DAY_MS));
  const emergencies = useRead("listAccessRecords", { query: { kind: "emergency", from: weekAgo, limit: 1000 } }).data
    ?.items.length;
  const valuesOf = (record: AccessRecord) => ({
    ...record,
    incidentIds: record.incidentIds.join(" "),
    callIds: record.callIds.join(" "),
    audiences: record.audiences.join(" "),
    sentence: describeRecord(record, t),
  });

  return (
    <Stack gap="sm">
      {Boolean(emergencies) && filter.kind !== "emergency" && (
        <Notice isWarning button={t("access.showEmergencies")} onClick={() => set({ kind: "emergency" })}>
          {t("access.emergencies", { count: emergencies })}
        </Notice>
      )}
      <Filters>
        <SelectField
          {...usePickerProps()}
          label={t("access.kind")}
          data={accessKind.options.map((value) => ({ value, label: t(`access.kinds.${value}`) }))}
          value={filter.kind ?? null}
          onChange={(kind) => set({ kind })}
        />
        <NumberField
          w="6rem"
          label={t("audit.things.incident")}
          value={filter.incidentId ?? null}
          onChange={(incident) => set({ incident })}
          min={1}
          max={2e9}
          whole
        />
      </Filters>
      <Group gap="xs">
        <Text size="sm" c="dimmed" flex={1}>
          {t("access.hint")}
        </Text>
        <RefreshAndExport query={query} name="record-of-access" getPage={getPage} valuesOf={valuesOf} />
      </Group>
      <Loaded query={query}>
        {() => (
          <DataTable
            dense
            rows={items}
            keyOf={({ id }) => id}
            empty={t("common.noMatch")}
            columns={[
              { label: t("fields.when"), cell: ({ at }) => <When at={at} /> },
              { label: t("audit.user"), cell: ({ user, token }) => joinDetails(user ?? t("access.unknown"), token) },
              {
                label: t("audit.happened"),
                cell: (record) => (
                  <Text
                    size="sm"
                    className="typed"
                    fw={["emergency", "failure"].includes(record.kind) ? 650 : undefined}
                  >
                    {describeRecord(record, t)}
                  </Text>
                ),
              },
              { label: t("account.from"), cell: ({ address }) => address },
            ]}
          />
        )}
      </Loaded>
      <OlderButton query={query} />
    </Stack>
  );
}
