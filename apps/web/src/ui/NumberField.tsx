import { NumberInput, type NumberInputProps } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";

type Props = Omit<NumberInputProps, "value" | "onChange"> & {
  value: number | null;
  onChange(value: number | null): void;
};

const numberOf = (typed: number | string) => (typed === "" || Number.isNaN(Number(typed)) ? null : Number(typed));

/** Empty is null, which is not zero. What is out of range is left as typed, for the server to refuse with its reason. */
export function NumberField({ value, onChange, ...input }: Props) {
  const { language } = useTranslation().i18n;
  // "1." and "-" are on their way to a number, and must stay as they are.
  const [typed, setTyped] = useState<number | string>(value ?? "");
  return (
    <NumberInput
      value={numberOf(typed) === value ? typed : (value ?? "")}
      onChange={(next) => {
        setTyped(next);
        onChange(numberOf(next));
      }}
      decimalSeparator={language === "nl" ? "," : "."}
      clampBehavior="none"
      autoComplete="off"
      hideControls
      {...input}
    />
  );
}
