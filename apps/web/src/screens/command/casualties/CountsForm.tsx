import { SimpleGrid, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint } from "../../../ui/Section.tsx";
import { useForm } from "../../../ui/useForm.ts";

type Values = { typed: Record<string, number | null>; source: string };

/** The fields start empty, so that an old figure is never reported again as if it were new. */
export function CountsForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const { incident, params } = useIncidentContext();
  const form = useForm<Values>(`counts #${incident.id}`, { typed: {}, source: "" }, { onDone: onClose });
  const { text, update } = form;
  const { typed, source } = form.values;
  const values = Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== null));
  return (
    <CommandForm
      route="reportCounts"
      request={(observedAt) => ({ params, body: { values, source: source.trim() || null, observedAt } })}
      form={form}
    >
      <Hint>{t("counts.hint")}</Hint>
      <SimpleGrid cols={{ base: 2, sm: 3 }} spacing="xs" verticalSpacing="xs">
        {active("count-kinds").map((kind, index) => {
          const value = typed[kind.code] ?? null;
          const last = incident.counts[kind.code]?.value;
          return (
            <NumberField
              key={kind.code}
              label={labelOf(kind)}
              placeholder={last === undefined ? undefined : t("counts.was", { value: last })}
              value={value}
              onChange={(next) => update({ typed: { ...typed, [kind.code]: next } })}
              whole
              data-autofocus={index === 0 || undefined}
            />
          );
        })}
      </SimpleGrid>
      <TextInput label={t("counts.source")} placeholder={t("counts.sourceHint")} {...text("source")} maxLength={200} />
    </CommandForm>
  );
}
