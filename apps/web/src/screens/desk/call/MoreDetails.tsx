import { Button, Group, NativeSelect, TextInput } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { RoughField } from "../../../features/incidents/RoughField.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { TimeField } from "../../../ui/TimeField.tsx";
import { FactsFields } from "../panel/FactsFields.tsx";
import { IncidentSelect } from "../panel/IncidentSelect.tsx";
import type { CallDraft } from "./draft.ts";

type Props = { draft: CallDraft; update(changes: Partial<CallDraft>): void; isNew: boolean; asksPlace: boolean };

/** The fields that can wait until teams have been sent. They are collapsed unless one has a value. */
export function MoreDetails({ draft, update, isNew, asksPlace }: Props) {
  const { t } = useTranslation();
  const { options } = useLookups();
  const { vehicles, people, peopleCount, hazards, extra, plannedAt, incidentId, sourceSystem } = draft;
  const [open, setOpen] = useState<boolean | "by hand">(
    [
      vehicles.length,
      people.length,
      peopleCount,
      hazards,
      extra,
      plannedAt,
      incidentId,
      sourceSystem,
      asksPlace && draft.roughRadiusM,
    ].some(Boolean),
  );
  if (!open) {
    return (
      <Button
        variant="subtle"
        size="compact-sm"
        rightSection={<IconChevronDown size="0.9rem" />}
        onClick={() => setOpen("by hand")}
      >
        {t("call.moreDetails")}
      </Button>
    );
  }
  return (
    <>
      <IncidentSelect
        label={t("call.belongsTo")}
        none={t("call.newIncident")}
        near={draft.location}
        value={incidentId}
        onChange={(id) => update({ incidentId: id })}
        autoFocus={open === "by hand"}
      />
      {asksPlace && <RoughField value={draft.roughRadiusM} onChange={(roughRadiusM) => update({ roughRadiusM })} />}
      <FactsFields value={draft} onChange={update} />
      {isNew && (
        <Group gap="xs" grow>
          <NativeSelect
            label={t("fields.originator")}
            data={options("originators")}
            value={draft.originator ?? ""}
            onChange={({ target }) => update({ originator: target.value })}
          />
          <TextInput
            label={t("fields.sourceSystem")}
            value={sourceSystem}
            onChange={({ target }) => update({ sourceSystem: target.value })}
            maxLength={100}
          />
        </Group>
      )}
      <TimeField label={t("fields.plannedAt")} value={plannedAt} onChange={(at) => update({ plannedAt: at })} />
    </>
  );
}
