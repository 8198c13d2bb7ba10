import { type Instant, instantAt, type Outline } from "@gripboard/contract";
import { regionAt } from "@gripboard/temporal";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { notifyIfRepaired } from "../../../features/map/notify-if-repaired.ts";
import { serverNowMs } from "../../../live/store.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm } from "../../../ui/useForm.ts";

/** A new version of the threatened area takes over the period of the last one, unless its end has passed. */
export function ThreatForm({ geometry, onDone }: { geometry: Outline; onDone(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const last = regionAt(
    incident.areaHistory.filter(({ kind }) => kind === "threatened"),
    Number.POSITIVE_INFINITY,
  );
  const ifAhead = (instant?: Instant | null) => (instant && instant > instantAt(serverNowMs()) ? instant : null);
  const period = { expectedFrom: last?.expectedFrom ?? null, expectedTo: ifAhead(last?.expectedTo) };
  const form = useForm(`threat #${incident.id}`, period, { isEdit: true, onDone });
  return (
    <CommandForm
      route="drawArea"
      timeLabel={false}
      request={() => ({ params, body: { kind: "threatened" as const, geometry, ...form.values } })}
      onSent={notifyIfRepaired}
      form={form}
    >
      <TimeField label={t("areas.expectedFrom")} {...form.choice("expectedFrom")} placeholder={t("fields.now")} />
      <TimeField label={t("areas.expectedTo")} {...form.choice("expectedTo")} />
    </CommandForm>
  );
}
