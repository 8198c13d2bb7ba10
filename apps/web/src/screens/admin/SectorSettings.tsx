import { TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

export function SectorSettings({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const [typed, setTyped] = useState<{ count?: number | null; rings?: string }>({});
  return (
    <Loaded query={useRead("getSettings", {})}>
      {({ sectorCount, sectorRingsM }) => {
        const { count = sectorCount, rings = sectorRingsM.join(" ") } = typed;
        const body = { sectorCount: count ?? 0, sectorRingsM: rings.match(/\d+/g)?.map(Number) };
        return (
          <CommandForm route="editSettings" timeLabel={false} request={() => ({ body })} onDone={onClose}>
            <NumberField
              label={t("hazmat.template.count")}
              value={count}
              onChange={(value) => setTyped({ ...typed, count: value })}
              min={4}
              max={36}
              whole
              required
            />
            <TextInput
              label={t("hazmat.template.rings")}
              description={t("hazmat.template.ringsHint")}
              value={rings}
              onChange={({ target }) => setTyped({ ...typed, rings: target.value })}
              pattern="\s*\d+(,?\s+\d+)*\s*"
              required
            />
          </CommandForm>
        );
      }}
    </Loaded>
  );
}
