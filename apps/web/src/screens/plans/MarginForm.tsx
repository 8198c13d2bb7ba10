import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

export function MarginForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const [typed, setTyped] = useState<number | null>();
  return (
    <Loaded query={useRead("getSettings", {})}>
      {({ terrainMarginM }) => (
        <CommandForm
          route="editSettings"
          timeLabel={false}
          request={() => ({ body: { terrainMarginM: typed ?? terrainMarginM } })}
          onDone={onClose}
        >
          <NumberField
            label={t("plans.margin")}
            value={typed === undefined ? terrainMarginM : typed}
            onChange={setTyped}
            min={1}
            max={2000}
            whole
            required
          />
        </CommandForm>
      )}
    </Loaded>
  );
}
