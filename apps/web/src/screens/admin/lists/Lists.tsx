import type { Lookups, PlannedAction } from "@gripboard/contract";
import { extensibleList, type LookupList, lookupList } from "@gripboard/contract";
import { Badge, Button, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { languageNameIn, WRITTEN_LANGUAGES } from "../../../language/catalogue.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { SymbolBadge } from "../../../ui/badges.tsx";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { RemoveButton } from "../../../ui/RemoveButton.tsx";
import { SearchField } from "../../../ui/SearchField.tsx";
import { CENTRE_COLOUR } from "../../../ui/symbols.ts";
import { type AnyValue, describeValue } from "./own-fields.ts";
import { ValueForm } from "./ValueForm.tsx";

/** One editor for every lookup list. */
export function Lists() {
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const [search, setSearch] = useSearchParams();
  const [typed, setTyped] = useState("");
  const list = lookupList.catch("call-types").parse(search.get("list"));
  const values: AnyValue[] = lookups.lists[list];
  const rows = values
    .flatMap((value) =>
      value.parentCode ? [] : [value, ...values.filter(({ parentCode }) => parentCode === value.code)],
    )
    .filter(({ code, labels }) =>
      [code, ...Object.values(labels)].join(" ").toLowerCase().includes(typed.trim().toLowerCase()),
    );
  const names = lookupList.options.map((value) => ({ value, label: t(`lists.names.${value}`) }));

  return (
    <Stack gap="sm">
      <Group gap="xs">
        <NativeSelect
          aria-label={t("lists.list")}
          data={names.sort((a, b) => a.label.localeCompare(b.label))}
          value={list}
          onChange={({ target }) => setSearch({ list: target.value })}
        />
        <SearchField mr="auto" label={t("common.search")} value={typed} onChange={setTyped} />
        {extensibleList.safeParse(list).success && (
          <DialogButton label={t("lists.add")} title={t("lists.add")} size="sm" variant="filled" wide>
            {(close) => <ValueForm list={list} onClose={close} />}
          </DialogButton>
        )}
      </Group>
      <Text size="sm" c="dimmed">
        {t(`lists.hints.${list}`, { defaultValue: "" })} {t("lists.retireHint")}
      </Text>
      <DataTable
        rows={rows}
        keyOf={({ code }) => `${list} ${code}`}
        empty={t("common.noMatch")}
        columns={[
          {
            label: languageNameIn(i18n.language, "en"),
            cell: ({ labels, parentCode, icon, colour = CENTRE_COLOUR, active }) => (
              <Group gap="xs" wrap="nowrap" pl={parentCode ? "lg" : 0} c={active ? undefined : "dimmed"}>
                {icon && <SymbolBadge icon={`plot:${icon}`} colour={colour} />}
                {labels.en}
                {!active && (
                  <Badge variant="default" size="sm" flex="none">
                    {t("lists.retired")}
                  </Badge>
                )}
              </Group>
            ),
          },
          ...WRITTEN_LANGUAGES.slice(1).map((language) => ({
            label: languageNameIn(i18n.language, language),
            cell: ({ labels }: AnyValue) => labels[language],
          })),
          {
            label: t("desk.details"),
            cell: (value) => (
              <Text size="xs" c="dimmed">
                {describeValue(value, list, lookups, t, i18n.language)}
              </Text>
            ),
          },
          { label: t("fields.sortOrder"), right: true, cell: ({ sortOrder }) => sortOrder },
          { label: t("common.edit"), unlabelled: true, cell: (value) => <Buttons list={list} value={value} /> },
        ]}
      />
    </Stack>
  );
}

const NAMED_TYPES = 5;

/** The active call types whose response plans use a value. */
function callTypesUsing(list: LookupList, code: string, lists: Lookups) {
  const codesIn = (scale: string, { kind, priority, needs }: PlannedAction): Partial<Record<LookupList, string[]>> => ({
    scales: [scale],
    "action-kinds": [kind],
    priorities: [priority],
    "team-types": needs.map(({ type }) => type),
  });
  return lists["call-types"].filter(
    ({ active, plans }) =>
      active &&
      Object.entries(plans).some(([scale, actions]) =>
        actions.some((action) => codesIn(scale, action)[list]?.includes(code)),
      ),
  );
}

function Buttons({ list, value }: { list: LookupList; value: AnyValue }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const name = lookups.labelOf(value);
  const [isConfirming, setIsConfirming] = useState(false);
  const params = { list, code: value.code };
  const edit = useCommand("editLookupValue");
  const verb = t(value.active ? "lists.retire" : "lists.restore");
  const toggle = () => edit.send({ params, body: { active: !value.active } });
  const types = value.active ? callTypesUsing(list, value.code, lookups.lists).map(lookups.labelOf) : [];
  const confirmation = {
    title: t("lists.retireQuestion", { name: list === "priorities" ? `${value.code}: ${name}` : name }),
    consequence: [
      t("lists.usedInPlans", {
        count: types.length,
        types: types.slice(0, NAMED_TYPES).join(", ") + (types.length > NAMED_TYPES ? ", …" : ""),
      }),
      t(list === "priorities" ? "lists.nearestPriority" : "lists.leftOutOfPlans"),
    ].join(" "),
    confirmLabel: verb,
    onConfirm: toggle,
  };
  return (
    <Group gap={0} justify="end" wrap="nowrap">
      <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${name}`} variant="subtle" wide>
        {(close) => <ValueForm list={list} value={value} onClose={close} />}
      </DialogButton>
      <Button
        size="compact-sm"
        variant="subtle"
        aria-label={`${verb}: ${name}`}
        onClick={types.length > 0 ? () => setIsConfirming(true) : toggle}
      >
        {verb}
      </Button>
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
      <RemoveButton name={name} route="removeLookupValue" request={{ params }} />
    </Group>
  );
}
