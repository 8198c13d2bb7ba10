import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useForm } from "../../ui/useForm.ts";

export const MarginForm = ({ onClose }: { onClose(): void }) => (
  <Loaded query={useRead("getSettings", {})}>
    {({ terrainMarginM }) => <Fields marginM={terrainMarginM} onClose={onClose} />}
  </Loaded>
);

function Fields({ marginM, onClose }: { marginM: number; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm<{ marginM: number | null }>("terrain margin", { marginM }, { isEdit: true, onDone: onClose });
  const body = { terrainMarginM: form.edits.marginM ?? undefined };
  return (
    <CommandForm form={form} route="editSettings" timeLabel={false} request={() => ({ body })}>
      <NumberField label={t("plans.margin")} {...form.choice("marginM")} min={1} max={2000} whole required />
    </CommandForm>
  );
}
