import type { Id, Incident, Point } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { Select } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../live/store.ts";
import { useLookups } from "../../server/lookups.ts";
import { formatDistance, placeOf } from "../../ui/format.ts";

type Props = { near: Point | null; value: Id | null; onChange(incidentId: Id | null): void };

const NEW = 0;

/** Chooses between a new incident and the open ones, the nearest first. */
export function JoinField({ near, value, onChange }: Props) {
  const { t, i18n } = useTranslation();
  const { titleOf } = useLookups();
  const metresTo = ({ location }: Incident) => (near ? distanceM(near.coordinates, location.coordinates) : 0);
  const incidents = [...useWorld().incident.values()].sort((a, b) => metresTo(a) - metresTo(b) || b.id - a.id);
  const options = incidents.map((incident) => {
    const distance = near && formatDistance(metresTo(incident), i18n.language);
    const label = [`#${incident.id} ${titleOf(incident)}`, distance, placeOf(incident)].filter(Boolean).join(" · ");
    return { value: incident.id, label };
  });
  const closed = value && !incidents.some(({ id }) => id === value) ? [{ value, label: `#${value}` }] : [];

  return (
    <Select
      label={t("call.belongsTo")}
      data={[{ value: NEW, label: t("call.newIncident") }, ...closed, ...options]}
      value={value ?? NEW}
      onChange={(id) => onChange(id || null)}
      allowDeselect={false}
    />
  );
}
