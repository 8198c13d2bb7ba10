import type { MapSettings } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { Form } from "../../ui/Form.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { MapSettingsFields } from "./MapSettingsFields.tsx";
import { useEditView } from "./useEditView.ts";

export function OwnMapForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const [ownMap, setOwnMap] = useState<MapSettings>();
  const save = useEditView({ onDone: onClose, inlineError: true });
  return (
    <Loaded query={useRead("getView", {})}>
      {(view) => (
        <Form
          command={save}
          submitLabel={t("common.save")}
          onSubmit={() => save.send({ body: { ownMap } })}
          onCancel={onClose}
        >
          <Text size="sm">{t("mapSettings.ownHint")}</Text>
          <MapSettingsFields
            value={ownMap ?? view.ownMap}
            onChange={setOwnMap}
            defaultViewText={t("mapSettings.asSite")}
          />
        </Form>
      )}
    </Loaded>
  );
}
