import type { Facts, InvolvedPerson, InvolvedVehicle } from "@gripboard/contract";
import { Group, NativeSelect, Textarea, TextInput } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ComponentProps } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { ListField } from "../../../ui/ListField.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";

type SceneFacts = Omit<Facts, "description">;

type Props = {
  value: SceneFacts;
  onChange(changes: Partial<SceneFacts>): void;
  isConsolidated?: boolean;
  /** The fields that are closed to the user, and so are left out. */
  closed?: string[];
};

const CountInput = (props: ComponentProps<typeof NumberField>) => <NumberField {...props} max={100_000} whole />;

/** The vehicles, the people and whatever else is known, for a call and for an incident alike. */
export function FactsFields({ value, onChange, isConsolidated, closed = [] }: Props) {
  // An incident's texts hold those of all its calls, and can be longer than one call's.
  const limitOf = (length: number) => (isConsolidated ? undefined : length);
  const { t } = useTranslation();
  const { options } = useLookups();
  const named = (name: string) => ({ size: "xs", "aria-label": name, placeholder: name });
  const newVehicle: InvolvedVehicle = {
    type: options("vehicle-types")[0]?.value ?? "",
    status: null,
    cargo: null,
    occupants: null,
  };
  const newPerson: InvolvedPerson = { health: options("health-states")[0]?.value ?? "", note: null };

  return (
    <>
      <Textarea
        label={t("facts.hazards")}
        description={t("facts.hazardsHint")}
        value={value.hazards ?? ""}
        onChange={({ target }) => onChange({ hazards: target.value || null })}
        maxLength={limitOf(10_000)}
        autosize
      />
      <ListField
        label={t("facts.vehicles")}
        addLabel={t("facts.addVehicle")}
        blank={newVehicle}
        items={value.vehicles}
        onChange={(vehicles) => onChange({ vehicles })}
      >
        {(vehicle, edit) => (
          <>
            <Group gap={4} grow>
              <NativeSelect
                size="xs"
                aria-label={t("fields.vehicleType")}
                data={options("vehicle-types", vehicle.type)}
                value={vehicle.type}
                onChange={({ target }) => edit({ type: target.value })}
              />
              <NativeSelect
                size="xs"
                aria-label={t("facts.vehicleState")}
                data={[{ value: "", label: t("facts.stateUnknown") }, ...options("vehicle-states", vehicle.status)]}
                value={vehicle.status ?? ""}
                onChange={({ target }) => edit({ status: target.value || null })}
              />
            </Group>
            <Group gap={4} grow>
              <CountInput
                {...named(t("facts.occupants"))}
                leftSection={<IconUsers size="0.9rem" />}
                value={vehicle.occupants}
                onChange={(occupants) => edit({ occupants })}
              />
              <TextInput
                {...named(t("facts.cargo"))}
                maxLength={limitOf(200)}
                value={vehicle.cargo ?? ""}
                onChange={({ target }) => edit({ cargo: target.value || null })}
              />
            </Group>
          </>
        )}
      </ListField>
      <CountInput
        label={t("facts.peopleCount")}
        description={t("facts.peopleCountHint")}
        value={value.peopleCount}
        onChange={(peopleCount) => onChange({ peopleCount })}
      />
      {!closed.includes("people") && (
        <ListField
          label={t("facts.people")}
          addLabel={t("facts.addPerson")}
          blank={newPerson}
          items={value.people}
          onChange={(people) => onChange({ people })}
        >
          {(person, edit) => (
            <Group gap={4} grow>
              <NativeSelect
                size="xs"
                aria-label={t("facts.health")}
                data={options("health-states", person.health)}
                value={person.health}
                onChange={({ target }) => edit({ health: target.value })}
              />
              <TextInput
                {...named(t("facts.who"))}
                maxLength={limitOf(200)}
                value={person.note ?? ""}
                onChange={({ target }) => edit({ note: target.value || null })}
              />
            </Group>
          )}
        </ListField>
      )}
      {!closed.includes("extra") && (
        <Textarea
          label={t("facts.extra")}
          value={value.extra ?? ""}
          onChange={({ target }) => onChange({ extra: target.value || null })}
          maxLength={limitOf(10_000)}
          autosize
        />
      )}
    </>
  );
}
