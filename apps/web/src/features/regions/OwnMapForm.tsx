import type { MapSettings } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { Form } from "../../ui/Form.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { useForm } from "../../ui/useForm.ts";
import { MapSettingsFields } from "./MapSettingsFields.tsx";
import { useEditView } from "./useEditView.ts";

export const OwnMapForm = ({ onClose }: { onClose(): void }) => (
  <Loaded query={useRead("getView", {})}>{({ ownMap }) => <Fields ownMap={ownMap} onClose={onClose} />}</Loaded>
);

function Fields({ ownMap, onClose }: { ownMap: MapSettings; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm("own map", { ownMap }, { isEdit: true, onDone: onClose });
  const save = useEditView({ onDone: form.done, inlineError: true });
  return (
    <Form
      form={form}
      command={save}
      submitLabel={t("common.save")}
      onSubmit={() => save.send({ body: form.edits })}
      onCancel={form.done}
    >
      <Text size="sm">{t("mapSettings.ownHint")}</Text>
      <MapSettingsFields {...form.choice("ownMap")} defaultViewText={t("mapSettings.asSite")} />
    </Form>
  );
}
