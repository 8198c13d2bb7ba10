import { journalEvent } from "@gripboard/contract";
import { Group, Spoiler, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { api } from "../../../server/api.ts";
import { useLookups } from "../../../server/lookups.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SearchField } from "../../../ui/SearchField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useUrlParams } from "../../../ui/useUrlParams.ts";
import { ChainCheckForm } from "./ChainCheckForm.tsx";
import { describeEntry, type Entry } from "./describe.ts";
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
import { meaningsOf, withoutFillers } from "./meanings.ts";

const TYPING_PAUSE_MS = 300;
const TWO_LINES_PX = 36;

const THINGS = [...new Set(journalEvent.options.map((event) => event.slice(0, event.indexOf("."))))];

/** Lists who changed what and when. */
export function AuditTrail() {
  const { t } = useTranslation();
  const textContext = { t, lookups: useLookups(), when: useTimeFormat().compactTimeWithSeconds };
  const { text, number, set } = useUrlParams();
  const [typed] = useDebouncedValue(text("q"), TYPING_PAUSE_MS);
  const q = (typed && withoutFillers(typed, textContext)) || undefined;
  const filter = {
    ...useUserAndPeriod(),
    q,
    means: q && meaningsOf(q, textContext),
    entity: text("thing"),
    id: number("id"),
  };
  const getPage: GetPage<Entry> = (paging, signal) =>
    api.call("listAuditTrail", { query: { ...filter, ...paging } }, { signal });
  const { query, items } = usePages(["listAuditTrail", filter], getPage);
  const things = THINGS.map((value) => ({ value, label: t(`audit.things.${value}`, { defaultValue: value }) }));
  function valuesOf(entry: Entry) {
    const { seq, recordedAt, observedAt, actor, event } = entry;
    const { name, fields, sentence } = describeEntry(entry, textContext);
    return { seq, recordedAt, observedAt, user: actor, event, name, fields, sentence };
  }

  return (
    <Stack gap="sm">
      <Filters>
        <SelectField
          {...usePickerProps()}
          label={t("audit.thing")}
          data={things.sort((a, b) => a.label.localeCompare(b.label))}
          value={filter.entity ?? null}
          onChange={(thing) => set({ thing, id: undefined })}
        />
        {filter.entity === "incident" && (
          <NumberField
            w="6rem"
            label={t("audit.number")}
            value={filter.id ?? null}
            onChange={(id) => set({ id })}
            max={2e9}
            whole
          />
        )}
      </Filters>
      <Group gap="xs">
        <SearchField
          w="22.625rem"
          mr="auto"
          label={t("audit.search")}
          value={text("q") ?? ""}
          onChange={(value) => set({ q: value })}
        />
        <DialogButton label={t("chain.check")} title={t("chain.check")} wide>
          {(close) => <ChainCheckForm onClose={close} />}
        </DialogButton>
        <RefreshAndExport query={query} name="audit-trail" getPage={getPage} valuesOf={valuesOf} />
      </Group>
      <Loaded query={query}>
        {() => (
          <DataTable
            dense
            rows={items.map((entry) => ({ entry, ...describeEntry(entry, textContext) }))}
            keyOf={({ entry }) => entry.seq}
            empty={t("common.noMatch")}
            columns={[
              { label: t("audit.entered"), cell: ({ entry }) => <When at={entry.recordedAt} /> },
              {
                label: t("audit.happened"),
                cell: ({ sentence }) => (
                  <Text size="sm" miw="20rem" className="typed">
                    {sentence}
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
      <OlderButton query={query} />
    </Stack>
  );
}
