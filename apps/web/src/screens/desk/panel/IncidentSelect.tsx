import type { Id, Incident, Point } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocalWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { addressOrCoordinates, formatDistance } from "../../../ui/format.ts";

type Props = {
  label: string;
  /** The label of the option that selects no incident. */
  none: string;
  near: Point | null;
  except?: Id;
  value: Id | null;
  onChange(incidentId: Id | null): void;
  required?: boolean;
  autoFocus?: boolean;
};

/** Chooses one of the open incidents, the nearest first. */
export function IncidentSelect({ none, near, except, value, onChange, ...select }: Props) {
  const { i18n } = useTranslation();
  const { titleOf } = useLookups();
  const metresTo = ({ location }: Incident) => (near ? distanceM(near.coordinates, location.coordinates) : 0);
  const incidents = [...useLocalWorld().incident.values()]
    .filter(({ id }) => id !== except)
    .sort((a, b) => metresTo(a) - metresTo(b) || b.id - a.id);
  const options = incidents.map((incident) => {
    const distance = near && formatDistance(metresTo(incident), i18n.language);
    const label = [`#${incident.id} ${titleOf(incident)}`, distance, addressOrCoordinates(incident)]
      .filter(Boolean)
      .join(" · ");
    return { value: String(incident.id), label };
  });
  const closed =
    value && !incidents.some(({ id }) => id === value) ? [{ value: String(value), label: `#${value}` }] : [];
  return (
    <NativeSelect
      {...select}
      data={[{ value: "", label: none }, ...closed, ...options]}
      value={value ?? ""}
      onChange={({ target }) => onChange(Number(target.value) || null)}
    />
  );
}
