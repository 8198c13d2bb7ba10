import type { Point } from "@gripboard/contract";
import { Button, Group, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { describeError } from "../../../server/describe-error.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { startTool } from "../state/tools.ts";

type Spot = { label: string; location: Point };
type Values = { kind: string; name: string; capacity: number | null; spot: Spot | null };

const BLANK: Values = { kind: "shelter", name: "", capacity: null, spot: null };

/** The form is kept as a draft while the user leaves it to pick the location on the map. */
export function CentreForm({ picked, onClose }: { picked?: Point; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const form = useForm(`centre #${incident.id}`, BLANK, { resumes: Boolean(picked), onDone: onClose });
  const { values, text, choice } = form;
  const { kind, name, capacity, spot } = values;
  const location = picked ?? spot?.location ?? incident.location;
  function pickOnMap(): void {
    onClose();
    startTool({ make: "centre", title: t("centres.open"), mode: "point" });
  }
  return (
    <CommandForm
      route="openCentre"
      request={(observedAt) => ({ params, body: { kind, name, location, capacity: capacity ?? 0, observedAt } })}
      form={form}
    >
      <TextInput label={t("fields.name")} {...text("name")} maxLength={200} required data-autofocus />
      <Group grow gap="xs">
        <SelectField
          label={t("links.kind")}
          data={useLookups().options("centre-kinds")}
          {...choice("kind")}
          allowDeselect={false}
        />
        <NumberField label={t("centres.capacity")} {...choice("capacity")} whole required />
      </Group>
      {!picked && (
        <Group gap="xs" align="end" wrap="nowrap">
          <SpotField {...choice("spot")} />
          <Button variant="default" flex="none" onClick={pickOnMap}>
            {t("centres.pick")}
          </Button>
        </Group>
      )}
    </CommandForm>
  );
}

function SpotField({ value, onChange }: { value: Spot | null; onChange(spot: Spot | null): void }) {
  const { t } = useTranslation();
  const [typed, setTyped] = useState("");
  const [q] = useDebouncedValue(typed.trim(), 150);
  const { data, error } = useRead("searchAddresses", { query: { q } }, { enabled: q !== "", keepPrevious: true });
  const spots = new Map([...(data?.items ?? []), ...(value ? [value] : [])].map((spot) => [spot.label, spot]));
  return (
    <SelectField
      label={t("fields.address")}
      flex={1}
      data={[...spots.keys()].map((label) => ({ value: label, label }))}
      filter={({ options }) => options}
      value={value?.label ?? null}
      onChange={(label) => onChange(spots.get(label ?? "") ?? null)}
      onSearchChange={setTyped}
      error={error && describeError(error)}
      maxLength={200}
      searchable
      required
    />
  );
}
