import type { Id, List, LookupValue, Paging } from "@gripboard/contract";
import { allPages, geometry, instant, verticesOf } from "@gripboard/contract";
import { skipToken, useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api } from "../server/api.ts";
import { useLookups } from "../server/lookups.ts";
import { formatCoordinates, joinDetails } from "./format.ts";
import { useTimeFormat } from "./time.tsx";

/** The fields that hold codes from the lookup lists, at any depth of a form's values. */
const CODE_FIELD =
  /^(type|kind|status|state|health|unit|scale|service|family|cluster|teams|asked)$|(Type|Kind|Region|Code|Processes)$/;

/** For the fields that hold ids: the list in which their names are found. */
const NAMES: [
  field: RegExp,
  getPage: (query: Paging) => Promise<List<{ id: Id; name?: string | null; code?: string | null }>>,
][] = [
  [/^departmentIds?$/, (query) => api.call("listDepartments", { query })],
  [/^(user|member|leader|handler|finisher)Ids?$/, (query) => api.call("listUsers", { query })],
  [/^vehicleId$/, (query) => api.call("listVehicles", { query })],
  [/^stationId$/, (query) => api.call("listPlaces", { query: { ...query, type: "station" } })],
  [/^(division|parent)Id$/, (query) => api.call("listDivisions", { query })],
  [/^regionIds$/, (query) => api.call("listRegions", { query: { ...query, borders: "boxes" } })],
];

/** Gives a function that puts any value of a form's field into words. */
export function useDescribeValue(field: string): (value: unknown) => string {
  const { t, i18n } = useTranslation();
  const { lists, labelOf } = useLookups();
  const { compactTime } = useTimeFormat();
  const [, getPage] = NAMES.find(([pattern]) => pattern.test(field)) ?? [];
  const { data: records } = useQuery({
    queryKey: ["names", field],
    queryFn: getPage ? () => allPages(getPage) : skipToken,
  });

  function describeText(text: string, name: string): string {
    const allValues: LookupValue[] = CODE_FIELD.test(name) ? Object.values(lists).flat() : [];
    const coded = allValues.find(({ code }) => code === text);
    if (coded) return labelOf(coded);
    return instant.safeParse(text).success ? compactTime(text) : text;
  }

  function describeObject(value: object, name: string): string {
    if (Array.isArray(value))
      return value.map((item) => describe(item, name)).join(typeof value[0] === "object" ? "\n" : ", ");
    const { data: shape } = geometry.safeParse(value);
    if (shape)
      return shape.type === "Point"
        ? formatCoordinates(shape.coordinates)
        : t("forms.shape", { count: verticesOf(shape).length });
    return joinDetails(...Object.entries(value).map(([key, item]) => describe(item, key)));
  }

  function describe(value: unknown, name: string): string {
    if (typeof value === "string") return describeText(value, name);
    if (typeof value === "boolean") return t(value ? "common.yes" : "common.no");
    if (typeof value !== "number") return value && typeof value === "object" ? describeObject(value, name) : "";
    const record = records?.find(({ id }) => id === value);
    return getPage
      ? (record?.name ?? record?.code ?? "…")
      : value.toLocaleString(i18n.language, { maximumFractionDigits: 10 });
  }

  return (value) => describe(value, field);
}
