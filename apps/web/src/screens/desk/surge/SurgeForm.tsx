import { DEFAULT_SURGE_WAIT_SECONDS, type Outline, type Surge } from "@gripboard/contract";
import { MultiSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { drawArea, useAreaDrawing } from "../state/area-drawing.ts";
import { useSelection } from "../state/useSelection.ts";

type Values = Pick<Surge, "name" | "callTypes" | "waitSeconds">;

/** The dialog gives way while an area is drawn, and comes back when that is finished or given up. */
export function NewSurgeDialog({ start, onClose }: { start?: Pick<Surge, "name" | "geometry">; onClose(): void }) {
  const { t } = useTranslation();
  const { active } = useLookups();
  const { select } = useSelection();
  const [geometry, setGeometry] = useState<Outline | null>(start?.geometry ?? null);
  const isDrawing = useAreaDrawing(({ onDrawn }) => onDrawn !== null);
  const weather = active("call-types").filter(({ family }) => family === "weather");
  const defaults = {
    name: start?.name || t("surge.defaultName"),
    callTypes: weather.map(({ code }) => code),
    waitSeconds: DEFAULT_SURGE_WAIT_SECONDS,
  };
  const form = useForm<Values>("new surge", defaults, { resumes: true, onDone: onClose });
  if (isDrawing) return null;
  return (
    <Dialog title={t("surge.declare")} onClose={onClose}>
      <CommandForm
        form={form}
        route="declareSurge"
        submitLabel={t("surge.declare")}
        request={(observedAt) => ({ body: { ...form.values, geometry, observedAt } })}
        onSent={({ id }) => select({ surge: id })}
      >
        <SurgeFields form={form} />
        <Notice
          button={t(geometry ? "common.remove" : "surge.drawArea")}
          onClick={() => (geometry ? setGeometry(null) : drawArea(setGeometry))}
        >
          {t(geometry ? "surge.inArea" : "surge.everywhere")}
        </Notice>
      </CommandForm>
    </Dialog>
  );
}

export function SurgeEditor({ surge, onClose }: { surge: Surge; onClose(): void }) {
  const form = useForm<Values>(`surge ${surge.id}`, surge, { isEdit: true, onDone: onClose });
  const request = () => ({ params: { id: surge.id }, body: form.edits });
  return (
    <CommandForm form={form} route="editSurge" timeLabel={false} request={request}>
      <SurgeFields form={form} />
    </CommandForm>
  );
}

function SurgeFields({ form }: { form: ReturnType<typeof useForm<Values>> }) {
  const { t } = useTranslation();
  const { options } = useLookups();
  return (
    <>
      <TextInput label={t("fields.name")} {...form.text("name")} maxLength={200} required data-autofocus />
      <MultiSelect
        label={t("fields.callTypes")}
        description={t("surge.typesHint")}
        data={options("call-types")}
        {...form.choice("callTypes")}
        searchable
      />
      <NumberField
        label={t("surge.waitMinutes")}
        value={form.values.waitSeconds / 60 || null}
        onChange={(minutes) => form.update({ waitSeconds: (minutes ?? 0) * 60 })}
        min={1}
        max={10_080}
        whole
        required
      />
    </>
  );
}
