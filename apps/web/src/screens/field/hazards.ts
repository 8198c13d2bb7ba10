import type { Job } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../server/lookups.ts";
import { formatDistance } from "../../ui/format.ts";

const HERE_M = 20;

const DANGEROUS_STATES = ["leaking", "on-fire", "in-water"];

/** The hazards to warn a crew of: those that the desk entered, dangerous vehicles, and risk objects near the scene. */
export function hazardsOf({ incident, riskObjects }: Job, t: TFunction, { label }: LookupIndex, language: string) {
  const vehicles = incident.vehicles
    .filter(({ status, cargo }) => cargo || DANGEROUS_STATES.includes(status ?? ""))
    .map(({ type, status, cargo }) =>
      [
        label("vehicle-types", type),
        label("vehicle-states", status).toLowerCase(),
        cargo && t("field.cargo", { cargo }),
      ]
        .filter(Boolean)
        .join(", "),
    );
  const objects = riskObjects.map(({ name, metres }) =>
    t(metres < HERE_M ? "field.riskObjectHere" : "field.riskObject", {
      name: name ?? "?",
      distance: formatDistance(metres, language),
    }),
  );
  return [...(incident.hazards ? [incident.hazards] : []), ...vehicles, ...objects];
}
