import {
  type BodyOf,
  drawingForm,
  fieldForm,
  type LookupList,
  type LookupValue,
  lookups as lookupsSchema,
  placeConcern,
  symbolFamily,
} from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../../server/lookups.ts";

export type Fields = BodyOf<"addLookupValue">;

export type AnyValue = LookupValue & Omit<Fields, keyof LookupValue>;

/**
 * The extra fields that lookup lists can have, grouped by type of input. Norms and response plans are edited on their
 * own screens.
 */
export const CHOICES = [
  "disasterType",
  "service",
  "form",
  "family",
  "cluster",
  "scale",
  "defaultPriority",
  "concern",
  "commandTeam",
  "standsInFor",
  "gripLevel",
  "functionCode",
] as const;
export const SETS = ["usualProcesses", "teams"] as const;
export const NUMBERS = [
  "urgency",
  "waitSeconds",
  "turnOutSeconds",
  "normSeconds",
  "conveneSeconds",
  "windowSeconds",
  "dueSeconds",
  "radiusM",
  "alarmLevel",
  "heightM",
  "widthM",
  "weightT",
] as const;
export const DECIMALS: string[] = ["alarmLevel", "heightM", "widthM", "weightT"];
export const FLAGS = [
  "headline",
  "firstResponse",
  "carriesPatients",
  "takesDiagnosis",
  "takesAddressKind",
  "suppliesWater",
  "lightsAndSiren",
] as const;

export const hasField = (list: LookupList, field: string): boolean => field in lookupsSchema.shape[list].element.shape;

export function mayBeEmpty(list: LookupList, field: string): boolean {
  const [, schema] = Object.entries(lookupsSchema.shape[list].element.shape).find(([name]) => name === field) ?? [];
  return schema?.safeParse(null).success ?? false;
}

type Chosen = (typeof CHOICES | typeof SETS)[number];

/** The options for a field. The `current` value is included even if it has been retired. */
export function optionsFor(
  field: Chosen,
  list: LookupList,
  { options }: LookupIndex,
  t: TFunction,
  current?: string | null,
): { value: string; label: string }[] {
  switch (field) {
    case "form":
      return (list === "drawing-types" ? drawingForm : fieldForm).options.map((value) => ({
        value,
        label: t(`lists.forms.${value}`),
      }));
    case "family":
      return list === "call-types"
        ? options("call-families", current)
        : symbolFamily.options.map((value) => ({ value, label: t(`plans.families.${value}`) }));
    case "scale":
      return (["general", "medical"] as const).map((value) => ({ value, label: t(`lists.scales.${value}`) }));
    case "concern":
      return placeConcern.options.map((value) => ({ value, label: t(`places.layers.${value}`) }));
    case "usualProcesses":
      return options("processes").map(({ value, label }) => ({ value, label: `${value} ${label}` }));
    default: {
      const sources = {
        disasterType: "disaster-types",
        service: "services",
        cluster: "process-clusters",
        defaultPriority: "priorities",
        teams: "command-teams",
        commandTeam: "command-teams",
        standsInFor: "team-types",
        gripLevel: "grip-levels",
        functionCode: "functions",
      } as const;
      return options(sources[field], current);
    }
  }
}

/** Summarises a lookup value's extra fields on one line. */
export function describeValue(
  value: AnyValue,
  list: LookupList,
  lookups: LookupIndex,
  t: TFunction,
  language: string,
): string {
  const labelOf = (field: Chosen, code?: string | null) =>
    optionsFor(field, list, lookups, t, code).find((option) => option.value === code)?.label;
  return [
    ...CHOICES.map(
      (field) =>
        value[field] &&
        `${field === "standsInFor" ? `${t("lists.fields.standsInFor")}: ` : ""}${labelOf(field, value[field]) ?? value[field]}`,
    ),
    value.usualProcesses?.length && `${t("lists.fields.usualProcesses")}: ${value.usualProcesses.join(", ")}`,
    value.teams?.map((team) => labelOf("teams", team)?.split(":")[0]).join(", "),
    value.unit,
    ...NUMBERS.map(
      (field) =>
        typeof value[field] === "number" && `${t(`lists.fields.${field}`)}: ${value[field].toLocaleString(language)}`,
    ),
    ...FLAGS.map((field) => value[field] && t(`lists.fields.${field}`)),
  ]
    .filter(Boolean)
    .join(" · ");
}
