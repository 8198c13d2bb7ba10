import { Select, type SelectProps } from "@mantine/core";
import { useMergedRef } from "@mantine/hooks";
import type { Ref } from "react";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";

type Option<Value> = { value: Value; label: string };

type Props<Value extends string | number | boolean> = Omit<SelectProps<Value>, "data"> & {
  ref?: Ref<HTMLInputElement>;
  data: Option<Value>[];
};

/** A select whose value is always what it shows: text typed over the choice blocks saving, as does a vanished choice. */
export function SelectField<Value extends string | number | boolean = string>({ ref, error, ...props }: Props<Value>) {
  const { t } = useTranslation();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<string>();
  const chosen = props.data.find(({ value }) => value === props.value);
  // An empty list is still loading.
  const isGone = props.value !== null && props.value !== undefined && !chosen && props.data.length > 0;
  const isOvertyped = typed !== undefined && typed !== (chosen?.label ?? "");
  useEffect(() => input.current?.setCustomValidity(isOvertyped ? t("forms.chooseFromList") : ""), [isOvertyped, t]);

  return (
    <Select<Value>
      {...props}
      ref={useMergedRef(input, ref)}
      error={isGone ? t("forms.choiceGone") : error}
      data-blocks-saving={isGone || undefined}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onOptionSubmit={(value) => {
        setTyped(undefined);
        props.onOptionSubmit?.(value);
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}
