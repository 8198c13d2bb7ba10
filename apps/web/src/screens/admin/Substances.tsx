import { Group, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { describeThresholds, nameOfSubstance } from "../../features/hazmat/substances.ts";
import { ImportLink } from "../../features/imports/ImportLink.tsx";
import { useRead } from "../../server/useRead.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { SearchField } from "../../ui/SearchField.tsx";
import { SectorSettings } from "./SectorSettings.tsx";
import { SubstanceForm } from "./SubstanceForm.tsx";

const SHOWN = 100;

export function Substances() {
  const { t, i18n } = useTranslation();
  const [typed, setTyped] = useState("");
  const [q] = useDebouncedValue(typed, 150);
  const query = useRead("searchSubstances", { query: { q, limit: SHOWN } }, { keepPrevious: true });
  const buttonProps = (label: string) => ({ label, title: label, size: "sm", wide: true });
  return (
    <Stack gap="sm">
      <Group gap="xs">
        <SearchField mr="auto" label={t("substances.search")} value={typed} onChange={setTyped} />
        <DialogButton {...buttonProps(t("hazmat.template.title"))} wide={false}>
          {(close) => <SectorSettings onClose={close} />}
        </DialogButton>
        <ImportLink kind="substances" />
        <DialogButton {...buttonProps(t("substances.add"))} variant="filled">
          {(close) => <SubstanceForm onClose={close} />}
        </DialogButton>
      </Group>
      <Text size="sm" c="dimmed">
        {t("substances.hint")}
      </Text>
      <Loaded query={query}>
        {({ items }) => (
          <>
            <DataTable
              rows={items}
              keyOf={({ unNumber }) => unNumber}
              empty={t("common.noMatch")}
              columns={[
                { label: "UN", cell: ({ unNumber }) => unNumber },
                { label: t("fields.name"), cell: (each) => nameOfSubstance(each, i18n.language) },
                { label: "GEVI", cell: ({ geviCode }) => geviCode },
                { label: "ERIC", cell: ({ ericCard }) => ericCard },
                { label: t("substances.thresholds"), cell: (each) => describeThresholds(each, t, i18n.language) },
                {
                  label: t("substances.alarm"),
                  right: true,
                  cell: ({ alarmPpm }) => alarmPpm?.toLocaleString(i18n.language),
                },
                {
                  label: t("common.edit"),
                  unlabelled: true,
                  cell: (each) => (
                    <DialogButton
                      label={t("common.edit")}
                      title={`${t("common.edit")}: UN ${each.unNumber}`}
                      variant="subtle"
                      wide
                    >
                      {(close) => <SubstanceForm substance={each} onClose={close} />}
                    </DialogButton>
                  ),
                },
              ]}
            />
            {items.length === SHOWN && (
              <Text size="sm" c="dimmed">
                {t("substances.more", { shown: SHOWN })}
              </Text>
            )}
          </>
        )}
      </Loaded>
    </Stack>
  );
}
