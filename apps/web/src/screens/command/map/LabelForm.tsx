import type { RequestOf } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { useFields } from "../../../ui/useFields.ts";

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
  const { values, text, done } = useFields(`label ${draft}`, { label: label ?? "" }, onDone);
  return (
    <CommandForm route={route} timeLabel={false} request={() => request(values.label.trim() || null)} onDone={done}>
      <TextInput label={t("drawings.label")} {...text("label")} maxLength={200} required={required} data-autofocus />
    </CommandForm>
  );
}
