import type { Outline } from "@gripboard/contract";
import { Autocomplete } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { LEVELS, levelName } from "../../../features/hazmat/readings.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";

/** Asks which plume and which threshold a drawn contour belongs to. */
export function ContourForm({ geometry, onDone }: { geometry: Outline; onDone(): void }) {
  const { t } = useTranslation();
  const { params } = useIncidentContext();
  const { plumes, unusedLabel } = useHazmat();
  const proposed = plumes.find(({ contours }) => contours.length === 0)?.label ?? unusedLabel(t("hazmat.plume.title"));
  const form = useForm(`contour #${params.id}`, { label: proposed, level: 1 }, { isEdit: true, onDone });
  const { label, level } = form.values;
  const isReplacing = plumes.some(
    (plume) => plume.label === label.trim() && plume.contours.some((each) => each.level === level),
  );
  return (
    <CommandForm
      route="drawPlume"
      request={(observedAt) => ({ params, body: { label, level, geometry, observedAt } })}
      form={form}
    >
      <Autocomplete
        label={t("hazmat.plume.label")}
        description={t("hazmat.plume.labelHint")}
        data={plumes.map((plume) => plume.label)}
        {...form.choice("label")}
        filter={({ options }) => options}
        openOnFocus={false}
        required
      />
      <SelectField
        label={t("hazmat.plume.level")}
        data={LEVELS.map((value) => ({ value, label: levelName(value, t) }))}
        {...form.choice("level")}
        allowDeselect={false}
      />
      {isReplacing && <Notice>{t("hazmat.plume.replacesContour")}</Notice>}
    </CommandForm>
  );
}
