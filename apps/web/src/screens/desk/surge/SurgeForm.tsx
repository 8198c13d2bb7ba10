import { DEFAULT_SURGE_WAIT_SECONDS, type Outline, type Surge } from "@gripboard/contract";
import { Button, MultiSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { drawArea } from "../state/area-drawing.ts";
import { useSelection } from "../state/useSelection.ts";

type Values = Pick<Surge, "name" | "callTypes" | "waitSeconds">;

export function DeclareSurge() {
  const { t } = useTranslation();
  const { active } = useLookups();
  const { select } = useSelection();
  const [isShown, setShown] = useState(false);
  const [geometry, setGeometry] = useState<Outline | null>(null);
  const weather = active("call-types").filter(({ family }) => family === "weather");
  const defaults = {
    name: t("surge.defaultName"),
    callTypes: weather.map(({ code }) => code),
    waitSeconds: DEFAULT_SURGE_WAIT_SECONDS,
  };
  function close(): void {
    setShown(false);
    setGeometry(null);
  }
  const form = useForm<Values>("new surge", defaults, { resumes: true, onDone: close });

  function draw(): void {
    setShown(false);
    drawArea((area) => {
      setGeometry(area);
      setShown(true);
    });
  }

  return (
    <>
      <Button variant="default" px="xs" leftSection={<Glyph name="surge" />} onClick={() => setShown(true)}>
        {t("surge.title")}
      </Button>
      {isShown && (
        <Dialog title={t("surge.declare")} onClose={close}>
          <CommandForm
            form={form}
            route="declareSurge"
            submitLabel={t("surge.declare")}
            request={(observedAt) => ({ body: { ...form.values, geometry, observedAt } })}
            onSent={({ id }) => select({ surge: id })}
          >
            <SurgeFields form={form} />
            <Notice button={t("surge.drawArea")} onClick={draw}>
              {t(geometry ? "surge.inArea" : "surge.everywhere")}
            </Notice>
          </CommandForm>
        </Dialog>
      )}
    </>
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
