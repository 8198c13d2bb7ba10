import type { Call, Facts, Incident, Statement } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../server/lookups.ts";
import { formatCoordinates } from "../../ui/format.ts";

const joined = (parts: unknown[], separator = ", ") => parts.filter(Boolean).join(separator);

export const describeCaller = (caller: Call["caller"]): string => joined([caller?.name, caller?.phone]);

/**
 * The facts of a call or an incident as label and value pairs. A missing fact has an empty value, which `Facts` leaves
 * out.
 */
export function describeFacts(
  facts: Partial<Facts> | Incident,
  t: TFunction,
  { label }: LookupIndex,
): [string, string][] {
  const vehicles = (facts.vehicles ?? []).map(({ type, status, cargo, occupants }) =>
    joined([
      label("vehicle-types", type),
      label("vehicle-states", status).toLowerCase(),
      occupants !== null && t("facts.occupantCount", { count: occupants }),
      cargo,
    ]),
  );
  const people = (facts.people ?? []).map(({ health, note }) => joined([note, label("health-states", health)], ": "));
  const occupants = (facts.vehicles ?? []).reduce((sum, vehicle) => sum + (vehicle.occupants ?? 0), 0);
  return [
    [t("facts.hazards"), facts.hazards ?? ""],
    [t("facts.vehicles"), vehicles.join("\n")],
    [
      t("facts.peopleCount"),
      String(Math.max(facts.peopleCount ?? 0, occupants, people.length) || (facts.peopleCount ?? "")),
    ],
    [t("facts.people"), people.join("\n")],
    [t("facts.extra"), facts.extra ?? ""],
  ];
}

export const describeSource = ({ originator, sourceSystem }: Call, { label }: LookupIndex): string =>
  joined([label("originators", originator), sourceSystem], " · ");

export const describeStatement = (statement: Statement, t: TFunction, lookups: LookupIndex): [string, string][] => [
  [
    t("call.formerPlace"),
    statement.formerAddress ??
      (statement.formerLocation ? formatCoordinates(statement.formerLocation.coordinates) : ""),
  ],
  [t("call.formerType"), lookups.label("call-types", statement.formerType)],
  [t("fields.description"), statement.description ?? ""],
  [t("fields.diagnosis"), statement.diagnosis ?? ""],
  [t("fields.caller"), describeCaller(statement.caller)],
  ...describeFacts(statement, t, lookups),
];
