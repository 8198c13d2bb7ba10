import type { ResponseOf } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useForm } from "../../ui/useForm.ts";

export const SectorSettings = ({ onClose }: { onClose(): void }) => (
  <Loaded query={useRead("getSettings", {})}>
    {(settings) => <SectorForm settings={settings} onClose={onClose} />}
  </Loaded>
);

function SectorForm({ settings, onClose }: { settings: ResponseOf<"getSettings">; onClose(): void }) {
  const { t } = useTranslation();
  const stored = { count: settings.sectorCount, rings: settings.sectorRingsM.join(" ") };
  const form = useForm<{ count: number | null; rings: string }>("sectors", stored, { isEdit: true, onDone: onClose });
  const { count, rings } = form.edits;
  const body = { sectorCount: count ?? undefined, sectorRingsM: rings?.match(/\d+/g)?.map(Number) };
  return (
    <CommandForm form={form} route="editSettings" timeLabel={false} request={() => ({ body })}>
      <NumberField label={t("hazmat.template.count")} {...form.choice("count")} min={4} max={36} whole required />
      <TextInput
        label={t("hazmat.template.rings")}
        description={t("hazmat.template.ringsHint")}
        {...form.text("rings")}
        pattern="\s*\d+(,?\s+\d+)*\s*"
        required
      />
    </CommandForm>
  );
}
