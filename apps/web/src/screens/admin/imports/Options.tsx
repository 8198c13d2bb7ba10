import { dateOrder, type ImportKind, type LookupList, type RequestOf } from "@gripboard/contract";
import { Checkbox } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useSession } from "../../../session/session.ts";
import { SelectField } from "../../../ui/SelectField.tsx";

export type Choices = Pick<
  NonNullable<RequestOf<"importFile">["query"]>,
  "type" | "service" | "timeZone" | "dateOrder" | "nest" | "sheet"
>;

const TYPES: Partial<Record<ImportKind, LookupList>> = {
  places: "place-types",
  vehicles: "vehicle-types",
  teams: "team-types",
};

type Props = {
  kind: ImportKind;
  sheets: string[];
  value: Choices;
  disabled: boolean;
  onChange(changes: Choices): void;
};

/** The import options for what a file may not say itself, such as its time zone. */
export function Options({ kind, sheets, value, disabled, onChange }: Props) {
  const { t } = useTranslation();
  const { options } = useLookups();
  const { timeZone } = useSession();
  const types = TYPES[kind];
  const select = (
    name: Exclude<keyof Choices, "nest">,
    data: (string | { value: string; label: string })[],
    usual?: string,
  ) => (
    <SelectField
      w="14rem"
      label={t(`imports.options.${name}`)}
      placeholder={t("imports.fromFile")}
      data={data.map((option) => (typeof option === "string" ? { value: option, label: option } : option))}
      value={value[name] ?? usual ?? null}
      onChange={(chosen) => onChange({ [name]: chosen ?? undefined })}
      disabled={disabled}
      searchable
    />
  );
  return (
    <>
      {sheets.length > 1 && select("sheet", sheets, sheets[0])}
      {types && select("type", options(types))}
      {(kind === "departments" || value.type === "station") && select("service", options("services"))}
      {["calls", "tracks", "rosters"].includes(kind) && (
        <>
          {select("timeZone", [...new Set([timeZone, "UTC", ...Intl.supportedValuesOf("timeZone")])], timeZone)}
          {select(
            "dateOrder",
            dateOrder.options.map((order) => ({ value: order, label: t(`imports.orders.${order}`) })),
          )}
        </>
      )}
      {kind === "divisions" && (
        <Checkbox
          pb={8}
          disabled={disabled}
          label={t("imports.options.nest")}
          checked={value.nest !== "false"}
          onChange={({ target }) => onChange({ nest: String(target.checked) })}
        />
      )}
    </>
  );
}
