import { dateOrder, type ImportKind, type LookupList, type RequestOf } from "@gripboard/contract";
import { Checkbox, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useSession } from "../../../session/session.ts";
import { SelectField } from "../../../ui/SelectField.tsx";

export type Choices = Pick<
  NonNullable<RequestOf<"importFile">["query"]>,
  "type" | "service" | "timeZone" | "dateOrder" | "nest" | "sheet" | "epsg"
>;

const TYPES: Partial<Record<ImportKind, LookupList>> = {
  places: "place-types",
  vehicles: "vehicle-types",
  teams: "team-types",
};

const WITHOUT_POSITIONS: ImportKind[] = ["vehicles", "users", "rosters", "substances"];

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
    name: Exclude<keyof Choices, "nest" | "epsg">,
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
      {!WITHOUT_POSITIONS.includes(kind) && (
        <EpsgField key={kind} disabled={disabled} onChange={(epsg) => epsg !== value.epsg && onChange({ epsg })} />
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

/** Takes "27700" or "EPSG:27700". A code counts once the field is left, so that half a code starts no dry run. */
function EpsgField({ disabled, onChange }: { disabled: boolean; onChange(epsg: string | undefined): void }) {
  const { t } = useTranslation();
  const [text, setText] = useState("");
  const apply = () => onChange(text.trim().replace(/^epsg\W*/i, "") || undefined);
  return (
    <TextInput
      w="11rem"
      label={t("imports.options.epsg")}
      placeholder={t("imports.fromFile")}
      disabled={disabled}
      value={text}
      onChange={({ target }) => setText(target.value)}
      onBlur={apply}
      onKeyDown={({ key }) => key === "Enter" && apply()}
    />
  );
}
