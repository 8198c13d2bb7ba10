import type { LabelEdits } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { languageNameIn, WRITTEN_LANGUAGES } from "../../language/catalogue.ts";

type Labels = NonNullable<LabelEdits["labels"]>;

type Props = { labels: Labels; onChange(edit: Labels): void; focused?: boolean };

/** One input for each language. Where a label is left empty, readers of that language get the English one. */
export function LabelFields({ labels, onChange, focused }: Props) {
  const { i18n } = useTranslation();
  return WRITTEN_LANGUAGES.map((language) => (
    <TextInput
      key={language}
      label={languageNameIn(i18n.language, language)}
      lang={language}
      value={labels[language] ?? ""}
      placeholder={labels.en ?? undefined}
      onChange={({ target }) => onChange({ [language]: target.value || null })}
      autoComplete="off"
      required={language === "en"}
      data-autofocus={(focused && language === "en") || undefined}
    />
  ));
}
