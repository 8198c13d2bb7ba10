import type { Incident, Labels, LookupList, Lookups, LookupValue, ValueOf } from "@gripboard/contract";
import { activePriority, labelIn, responsePlanOf, urgencyIn } from "@gripboard/contract";
import { createContext, use, useMemo } from "react";
import { useTranslation } from "react-i18next";

export const LookupsContext = createContext<Lookups | null>(null);

export type LookupIndex = ReturnType<typeof createLookupIndex>;

/** A phone may still hold lists from a release that had only the English and the Dutch label. */
export const labelsOf = ({ labels, labelEn, labelNl }: Pick<LookupValue, "labels" | "labelEn" | "labelNl">): Labels =>
  labels ?? { en: labelEn, nl: labelNl };

export function createLookupIndex(lookups: Lookups, language: string) {
  const labelOf = (value: LookupValue) => labelIn(labelsOf(value), language);

  function find<List extends LookupList>(list: List, code: string | null): ValueOf<List> | undefined {
    const values: ValueOf<List>[] = lookups[list];
    return values.find((value) => value.code === code);
  }

  function active<List extends LookupList>(list: List): ValueOf<List>[] {
    const values: ValueOf<List>[] = lookups[list];
    return values.filter((value) => value.active);
  }

  function label(list: LookupList, code: string | null): string {
    const value = find(list, code);
    return value ? labelOf(value) : "";
  }

  return {
    lists: lookups,
    find,
    active,
    label,
    labelOf,
    /** The options for a select. The `current` value is included even if it has been retired. */
    options(list: LookupList, current?: string | null) {
      const values: LookupValue[] = lookups[list];
      return values
        .filter((value) => value.active || value.code === current)
        .map((value) => ({ value: value.code, label: labelOf(value) }));
    },
    planOf: (type: string | null, scale: string | null) => responsePlanOf(type, scale, lookups),
    defaultPriorityOf: (kind: string) => activePriority(find("action-kinds", kind)?.defaultPriority ?? "", lookups),
    titleOf: ({ title, type }: Pick<Incident, "title" | "type">) => title ?? label("call-types", type),
    /** A subtype is shown after its parent type, because it means little alone. */
    disasterLabel: (code: string | null) =>
      [label("disaster-types", find("disaster-types", code)?.parentCode ?? null), label("disaster-types", code)]
        .filter(Boolean)
        .join(" · "),
    /** A disaster type's own code and, for a subtype, that of its type. */
    disasterFamily: (code: string | null) =>
      [code, find("disaster-types", code)?.parentCode].flatMap((each) => each ?? []),
    serviceOfKind: (kind: string) => find("action-kinds", kind)?.service ?? "",
    serviceOfTeam: (type: string) => find("team-types", type)?.service ?? "",
    urgencyOf: (priority: string) => urgencyIn(lookups, priority),
    prioritiesFor(kind: string) {
      const scale = find("priorities", find("action-kinds", kind)?.defaultPriority ?? null)?.scale;
      return active("priorities").filter((priority) => priority.scale === scale);
    },
  };
}

/** The lookup lists, in the user's language. */
export function useLookups(): LookupIndex {
  const lookups = use(LookupsContext);
  const { language } = useTranslation().i18n;
  if (!lookups) throw new Error("The lookup lists are only there inside the shell");
  return useMemo(() => createLookupIndex(lookups, language), [lookups, language]);
}
