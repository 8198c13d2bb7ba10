import { TextInput, type TextInputProps } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { isAmbiguous, readNumber } from "./read-number.ts";

type Props = Omit<TextInputProps, "value" | "onChange" | "min" | "max"> & {
  value: number | null;
  onChange(value: number | null): void;
  whole?: boolean;
  min?: number;
  max?: number;
};

/**
 * A number input whose value is null when it is empty. Invalid text is never rewritten: the field shows an error
 * instead.
 */
export function NumberField({
  value,
  onChange,
  whole = false,
  min = 0,
  max = Number.POSITIVE_INFINITY,
  ...inputProps
}: Props) {
  const { t, i18n } = useTranslation();
  const [typed, setTyped] = useState<{ text: string; value: number | null }>();
  const format = (number: number) =>
    number.toLocaleString(i18n.language, { useGrouping: false, maximumFractionDigits: 10 });
  const formatted = value === null ? "" : format(value);
  const text = typed?.value === value ? typed.text : formatted;

  function errorOf(candidate: string): string {
    const number = readNumber(candidate, i18n.language, whole);
    if (candidate.trim() === "" || (number >= min && number <= max)) return "";
    if (!whole && isAmbiguous(candidate.trim(), i18n.language)) return t("numbers.ambiguous");
    if (Number.isNaN(number)) return t(whole ? "numbers.whole" : "numbers.any");
    return number < min
      ? t(min === 0 ? "numbers.negative" : "numbers.least", { min: format(min) })
      : t("numbers.most", { max: format(max) });
  }
  const error = errorOf(text);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.setCustomValidity(error), [error]);

  function onType(next: string): void {
    const number = next.trim() === "" || errorOf(next) ? null : readNumber(next, i18n.language, whole);
    setTyped({ text: next, value: number });
    onChange(number);
  }
  const inputMode = min < 0 ? undefined : whole ? "numeric" : "decimal";
  return (
    <TextInput
      ref={input}
      value={text}
      onChange={({ target }) => onType(target.value)}
      error={error}
      inputMode={inputMode}
      autoComplete="off"
      {...inputProps}
    />
  );
}
