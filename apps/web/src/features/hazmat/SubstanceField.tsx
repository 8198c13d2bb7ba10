import type { Substance } from "@gripboard/contract";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { describeError } from "../../server/describe-error.ts";
import { useRead } from "../../server/useRead.ts";
import { joinDetails } from "../../ui/format.ts";
import { SelectField } from "../../ui/SelectField.tsx";
import { describeCodes, describeSubstance, describeThresholds, useSubstance } from "./substances.ts";

type Props = {
  value: string | null;
  onChange(unNumber: string | null, substance?: Substance): void;
  required?: boolean;
};

export function SubstanceField({ value, onChange, required = true }: Props) {
  const { t, i18n } = useTranslation();
  const [typed, setTyped] = useState("");
  const chosen = useSubstance(value);
  // After a choice the field contains the substance's own name, which must not be sent as a search.
  const [q] = useDebouncedValue(/\(UN \d{4}\)$/.test(typed) ? "" : typed.slice(0, 200), 150);
  const { data, error } = useRead("searchSubstances", { query: { q, limit: 30 } }, { keepPrevious: true });
  const found = data?.items ?? [];
  const options = [...found, ...(chosen && !found.some(({ unNumber }) => unNumber === value) ? [chosen] : [])];
  return (
    <SelectField
      label={t("substances.one")}
      placeholder={t("substances.search")}
      description={chosen && joinDetails(describeCodes(chosen), describeThresholds(chosen, t, i18n.language))}
      inputWrapperOrder={["label", "input", "description", "error"]}
      data={options.map((each) => ({ value: each.unNumber, label: describeSubstance(each, i18n.language) }))}
      filter={({ options: all }) => all}
      // A UN number that is still being looked up, or that the list lacks, is no choice that has vanished.
      value={options.some(({ unNumber }) => unNumber === value) ? value : null}
      onChange={(unNumber) =>
        onChange(
          unNumber,
          options.find((each) => each.unNumber === unNumber),
        )
      }
      onSearchChange={setTyped}
      onFocus={({ target }) => target.select()}
      error={error && describeError(error)}
      nothingFoundMessage={t("common.noMatch")}
      allowDeselect={false}
      searchable
      required={required}
    />
  );
}
