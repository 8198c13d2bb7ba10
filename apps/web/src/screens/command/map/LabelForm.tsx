import type { RequestOf } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { useForm } from "../../../ui/useForm.ts";

type Props<Name extends "createDrawing" | "editDrawing"> = {
  route: Name;
  draft: string | number;
  label?: string | null;
  required: boolean;
  request(label: string | null): RequestOf<Name>;
  onDone(): void;
};

export function LabelForm<Name extends "createDrawing" | "editDrawing">({
  route,
  draft,
  label,
  required,
  request,
  onDone,
}: Props<Name>) {
  const { t } = useTranslation();
  const form = useForm(`label ${draft}`, { label: label ?? "" }, { isEdit: route === "editDrawing", onDone });
  const { values, text } = form;
  return (
    <CommandForm route={route} timeLabel={false} request={() => request(values.label.trim() || null)} form={form}>
      <TextInput label={t("drawings.label")} {...text("label")} maxLength={200} required={required} data-autofocus />
    </CommandForm>
  );
}
