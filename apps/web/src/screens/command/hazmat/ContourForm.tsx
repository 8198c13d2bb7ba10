import type { Outline } from "@gripboard/contract";
import { Autocomplete, Select } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { LEVELS, levelName } from "../../../features/hazmat/readings.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";

/** Asks which plume and which threshold a drawn contour belongs to. */
export function ContourForm({ geometry, onDone }: { geometry: Outline; onDone(): void }) {
  const { t } = useTranslation();
  const { params } = useIncidentContext();
  const { plumes, unusedLabel } = useHazmat();
  const [label, setLabel] = useState(
    plumes.find(({ contours }) => contours.length === 0)?.label ?? unusedLabel(t("hazmat.plume.title")),
  );
  const [level, setLevel] = useState(1);
  return (
    <CommandForm
      route="drawPlume"
      request={(observedAt) => ({ params, body: { label, level, geometry, observedAt } })}
      onDone={onDone}
    >
      <Autocomplete
        label={t("hazmat.plume.label")}
        description={t("hazmat.plume.labelHint")}
        data={plumes.map((plume) => plume.label)}
        value={label}
        onChange={setLabel}
        filter={({ options }) => options}
        openOnFocus={false}
        required
      />
      <Select
        label={t("hazmat.plume.level")}
        data={LEVELS.map((value) => ({ value, label: levelName(value, t) }))}
        value={level}
        onChange={(chosen) => setLevel(chosen ?? level)}
      />
    </CommandForm>
  );
}
