import { type KeyboardEvent, type Ref, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { SelectField } from "../../../ui/SelectField.tsx";
import { matchOptions } from "./match-options.ts";

type Props = {
  ref?: Ref<HTMLInputElement>;
  value: string | null;
  onChange(code: string): void;
  onDone?(): void;
  error?: string | false;
  autoFocus?: boolean;
};

export function CallTypeField({ onChange, onDone, ...props }: Props) {
  const { t } = useTranslation();
  const { options, label } = useLookups();
  const types = options("call-types", props.value);
  const [search, setSearch] = useState("");

  // Tab selects the best match, because Mantine's Select would otherwise clear the typed text.
  function onKeyDown({ key }: KeyboardEvent): void {
    const [best] = key === "Tab" && search !== label("call-types", props.value) ? matchOptions(types, search) : [];
    if (best && search) onChange(best.value);
  }

  return (
    <SelectField
      {...props}
      label={t("fields.callType")}
      placeholder={t("call.typeHint")}
      data={types}
      filter={(input) => matchOptions(types, input.search)}
      onSearchChange={setSearch}
      onKeyDown={onKeyDown}
      onOptionSubmit={(code) => {
        if (code !== props.value) onChange(code);
        onDone?.();
      }}
      nothingFoundMessage={t("call.noSuchType")}
      allowDeselect={false}
      searchable
      selectFirstOptionOnChange
    />
  );
}
