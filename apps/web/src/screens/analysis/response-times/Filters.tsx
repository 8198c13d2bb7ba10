import { grouping, responseSource } from "@gripboard/contract";
import { NativeSelect, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../../features/imports/ImportLink.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { useMay } from "../../../session/session.ts";
import css from "../styles/analysis.module.css";
import { type Filter, PERIOD_NAMES } from "./filter.ts";

export function Filters({
  filter: { query, period, firstDay, lastDay, set },
  districts,
}: {
  filter: Filter;
  districts: string[];
}) {
  const { t } = useTranslation();
  const { options, active } = useLookups();
  const choice = (name: string, label: string, value: string | undefined, data: { value: string; label: string }[]) => (
    <NativeSelect
      size="xs"
      maw="13rem"
      label={label}
      data={data}
      value={value ?? ""}
      onChange={({ target }) => set({ [name]: target.value })}
    />
  );
  const orAll = (data: { value: string; label: string }[]) => [{ value: "", label: t("queue.all") }, ...data];
  const plain = (values: string[]) => orAll([...new Set(values)].map((value) => ({ value, label: value })));
  return (
    <div className={css.filters}>
      {choice(
        "period",
        t("teams.existed"),
        period,
        PERIOD_NAMES.map((value) => ({ value, label: t(`times.periods.${value}`) })),
      )}
      {period === "chosen" && (
        <>
          <TextInput
            size="xs"
            type="date"
            label={t("analysis.from")}
            defaultValue={firstDay}
            onChange={({ target }) => set({ first: target.value })}
          />
          <TextInput
            size="xs"
            type="date"
            label={t("analysis.to")}
            defaultValue={lastDay}
            onChange={({ target }) => set({ last: target.value })}
          />
        </>
      )}
      {choice("service", t("fields.service"), query.service, orAll(options("services")))}
      {choice("priority", t("fields.priority"), query.priority, plain(active("priorities").map(({ code }) => code)))}
      {choice(
        "district",
        t("analysis.district"),
        query.district,
        plain([...districts, ...(query.district ? [query.district] : [])]),
      )}
      {choice(
        "source",
        t("times.source"),
        query.source,
        responseSource.options.map((value) => ({ value, label: t(`times.sources.${value}`) })),
      )}
      {choice(
        "by",
        t("times.by"),
        query.by,
        grouping.options.map((value) => ({ value, label: t(`times.groupings.${value}`) })),
      )}
      {useMay("administer") && <ImportLink kind="calls" label={t("times.import")} size="xs" ml="auto" />}
    </div>
  );
}
