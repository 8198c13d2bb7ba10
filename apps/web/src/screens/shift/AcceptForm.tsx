import { groupBy, type Id, type Incident, type RoomNote } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDispatchers } from "../../features/queue/useDispatchers.ts";
import { useRegionId } from "../../live/store.ts";
import { useSession } from "../../session/session.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { showNotice } from "../../ui/show-notice.ts";
import { useForm } from "../../ui/useForm.ts";

export function AcceptForm({
  incidents,
  notes,
  onClose,
}: {
  incidents: Incident[];
  notes: RoomNote[];
  onClose(): void;
}) {
  const { t } = useTranslation();
  const regionId = useRegionId();
  const ownId = useSession().user.id;
  const others = useDispatchers().filter(({ id }) => id !== ownId);
  const byDispatcher = groupBy(incidents, ({ dispatcherId }) => dispatcherId);
  const form = useForm<{ fromId: Id | null }>(null, { fromId: null }, { onDone: onClose });
  const shown = { incidentIds: incidents.map(({ id }) => id), noteIds: notes.map(({ id }) => id) };
  return (
    <CommandForm
      form={form}
      route="acceptHandover"
      submitLabel={t("shift.accept")}
      request={(observedAt) => ({ body: { ...shown, ...form.values, regionId, observedAt } })}
      onSent={() => showNotice(t("shift.accepted"), "done")}
    >
      <Text size="sm">{t("shift.accepting", { incidents: incidents.length, notes: notes.length })}</Text>
      <SelectField
        label={t("shift.from")}
        description={t("shift.fromHint")}
        data={others.map(({ id, name }) => ({ value: id, label: `${name} (${byDispatcher.get(id)?.length ?? 0})` }))}
        {...form.choice("fromId")}
      />
    </CommandForm>
  );
}
