import { Select } from "@mantine/core";
import type { Ref } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { matchOptions } from "./match-options.ts";

type Props = {
  ref?: Ref<HTMLInputElement>;
  value: string | null;
  onChange(code: string): void;
  error?: string | false;
};

export function CallTypeField({ onChange, ...props }: Props) {
  const { t } = useTranslation();
  const options = useLookups().options("call-types");
  return (
    <Select
      {...props}
      label={t("fields.callType")}
      placeholder={t("call.typeHint")}
      data={options}
      filter={({ search }) => matchOptions(options, search)}
      onOptionSubmit={onChange}
      nothingFoundMessage={t("call.noSuchType")}
      allowDeselect={false}
      searchable
      selectFirstOptionOnChange
      maxDropdownHeight="20rem"
    />
  );
}
