import { type LookupValue, lookupList, openList } from "@gripboard/contract";
import { Group, NativeSelect, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { useLookups } from "../server/lookups.ts";
import { DataTable } from "../ui/DataTable.tsx";
import { formatSpan } from "../ui/format.ts";
import { PlotMark } from "../ui/marks.tsx";
import { Opener } from "../ui/Opener.tsx";
import { CENTRE_COLOUR } from "../ui/symbols.ts";
import { type AnyValue, ValueForm } from "./ValueForm.tsx";

const LISTS = lookupList.extract([...openList.options, "grip-levels"]);

/** The lists of incident command. A value is retired and never deleted, so that old records keep showing it. */
export function Lists() {
  const { t, i18n } = useTranslation();
  const { lists, label } = useLookups();
  const [search, setSearch] = useSearchParams();
  const list = LISTS.catch("disaster-types").parse(search.get("list"));
  const values: AnyValue[] = lists[list];
  const childrenOf = (parent: LookupValue) => values.filter(({ parentCode }) => parentCode === parent.code);
  const rows = values.flatMap((value) => (value.parentCode ? [] : [value, ...childrenOf(value)]));

  const detailsOf = ({
    usualProcesses,
    teams,
    conveneSeconds,
    headline,
    disasterType,
    form,
    unit,
    alarmLevel,
    family,
  }: AnyValue) => [
    usualProcesses?.join(", "),
    teams?.map((team) => label("command-teams", team).split(":")[0]).join(", "),
    conveneSeconds !== undefined && t("grip.within", { span: formatSpan(conveneSeconds * 1000, t) }),
    headline && t("lists.headline"),
    form !== "option" && disasterType && label("disaster-types", disasterType),
    form && t(`lists.forms.${form}`),
    unit,
    family && t(`plans.families.${family}`),
    typeof alarmLevel === "number" && `${t("lists.alarmLevel")}: ${alarmLevel.toLocaleString(i18n.language)}`,
  ];

  return (
    <Stack gap="sm">
      <Group>
        <NativeSelect
          aria-label={t("lists.list")}
          data={LISTS.options.map((value) => ({ value, label: t(`lists.names.${value}`) }))}
          value={list}
          onChange={({ target }) => setSearch({ list: target.value })}
        />
        <Text size="sm" c="dimmed" flex={1}>
          {t(`lists.hints.${list}`)}
        </Text>
        {list !== "grip-levels" && (
          <Opener label={t("lists.add")} title={t("lists.add")} size="sm" variant="filled">
            {(close) => <ValueForm list={list} onClose={close} />}
          </Opener>
        )}
      </Group>
      <DataTable
        rows={rows}
        keyOf={({ code }) => code}
        empty={t("common.noMatch")}
        columns={[
          {
            label: t("lists.labelEn"),
            cell: ({ labelEn, parentCode, icon, colour = CENTRE_COLOUR, active }) => (
              <Group gap="xs" wrap="nowrap" pl={parentCode ? "lg" : 0} c={active ? undefined : "dimmed"}>
                {icon && <PlotMark icon={`plot:${icon}`} colour={colour} />}
                {labelEn} {!active && `(${t("lists.retired")})`}
              </Group>
            ),
          },
          { label: t("lists.labelNl"), cell: ({ labelNl }) => labelNl },
          {
            label: t(list === "disaster-types" ? "lists.usualProcesses" : "desk.details"),
            cell: (value) => detailsOf(value).filter(Boolean).join(" · "),
          },
          {
            label: t("common.edit"),
            unlabelled: true,
            cell: (value) => (
              <Opener
                label={t("common.edit")}
                title={`${t("common.edit")}: ${label(list, value.code)}`}
                variant="subtle"
              >
                {(close) => <ValueForm list={list} value={value} onClose={close} />}
              </Opener>
            ),
          },
        ]}
      />
    </Stack>
  );
}
