import type { Headcount, Person, Triage } from "@gripboard/contract";
import { nameKey, tagKey } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { useTranslation } from "react-i18next";
import { usePlaces } from "../../server/directory.ts";
import { joinDetails } from "../../ui/format.ts";
import { useIncidentContext } from "../incidents/incident-context.ts";
import css from "./coordination.module.css";

export const TriageBadge = ({ triage: kind }: { triage: Triage | null }) => (
  <span className={css.triage} data-triage={kind ?? undefined}>
    {kind ?? "–"}
  </span>
);

/** What a reader can know a person by. */
export const labelOfPerson = (
  { id, name, tag, place }: Pick<Person, "id" | "name" | "tag" | "place">,
  t: TFunction,
): string => name || tag || place || t("persons.numbered", { id });

/** The details that the label leaves out. */
export const detailsOfPerson = ({ name, tag, place }: Pick<Person, "name" | "tag" | "place">): string =>
  joinDetails(...[name, tag, place].filter(Boolean).slice(1));

export const describeHeadcount = ({ accountedFor, registered }: Headcount, t: TFunction): string =>
  t("persons.accountedFor", { accountedFor, registered });

export function matchesSearch({ name, tag, place }: Pick<Person, "name" | "tag" | "place">, search: string): boolean {
  if (!search.trim()) return true;
  const whole = nameKey(joinDetails(name, tag, place));
  return (
    nameKey(search)
      .split(" ")
      .every((word) => whole.includes(word)) || tagKey(tag).includes(tagKey(search))
  );
}

export function useWhereaboutsText(): (person: Person) => string {
  const { t } = useTranslation();
  const { centres, assignments } = useIncidentContext().incident;
  const hospitals = usePlaces("hospital").data;
  return ({ whereabouts, centreId, hospitalId, assignmentId }) => {
    const centre = centreId && centres.find(({ id }) => id === centreId)?.name;
    const hospital = hospitalId && hospitals?.find(({ id }) => id === hospitalId)?.name;
    if (whereabouts === "hospital" && hospital) return hospital;
    const callSign = assignmentId && assignments.find(({ id }) => id === assignmentId)?.callSign;
    return joinDetails(
      centre || t(`persons.whereabouts.${whereabouts}`),
      [callSign, hospital].filter(Boolean).join(" → "),
    );
  };
}
