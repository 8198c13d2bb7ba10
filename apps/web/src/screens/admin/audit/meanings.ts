import { ENTITIES, lookupList, role, settings, teamStatus, user } from "@gripboard/contract";
import { english } from "../../../language/english.ts";
import { labelOfField, type TextContext } from "./describe.ts";

/** A word that is part of more labels than this stands for the shortest of them, which it fits best. */
const MAX_TERMS = 25;
const MAX_WORDS = 8;

/** The journal's own terms, each with the label that the audit trail shows for it. */
function labelledTerms({ t, lookups }: TextContext): [term: string, label: string][] {
  const shapes = [user, settings, ...Object.values(ENTITIES).map(({ schema }) => schema)].map(({ shape }) => shape);
  const fields = new Set([...shapes, english.audit.fields, english.fields].flatMap(Object.keys));
  const labelled = (terms: string[], labelOf: (term: string) => string) =>
    terms.map((term): [string, string] => [term, labelOf(term)]);
  const inGroup = (group: "things" | "verbs" | "states") =>
    labelled(Object.keys(english.audit[group]), (term) => t(`audit.${group}.${term}`, { defaultValue: term }));
  return [
    ...inGroup("things"),
    ...inGroup("verbs"),
    ...inGroup("states"),
    ...labelled([...fields], (field) => labelOfField(field, t)),
    ...teamStatus.options.map((status): [string, string] => [status, t(`status.${status}`)]),
    ...role.options.map((each): [string, string] => [each, t(`roles.${each}`)]),
    ...lookupList.options.flatMap((list) =>
      lookups.lists[list].map((value): [string, string] => [value.code, lookups.labelOf(value)]),
    ),
  ];
}

/** What each word of a search can stand for, as the server takes it, so that a search finds the words that are shown. */
export function meaningsOf(search: string, textContext: TextContext): string {
  const terms = labelledTerms(textContext)
    .filter(([term]) => /^[\w.-]{1,28}$/.test(term))
    .sort(([, a], [, b]) => a.length - b.length);
  const words = (search.toLowerCase().match(/\S+/g) ?? []).slice(0, MAX_WORDS);
  return words
    .map((word) =>
      [...new Set(terms.flatMap(([term, label]) => (label.toLowerCase().includes(word) ? term : [])))]
        .slice(0, MAX_TERMS)
        .join(),
    )
    .join(";");
}

/** Leaves out the words that every sentence has, such as "was" and "by", so that a whole sentence can be searched for. */
export function withoutFillers(search: string, { t }: TextContext): string {
  const frames = [t("audit.sentence", { what: "", happened: "", user: "" }), t("audit.ofIncident", { incident: "" })];
  const fillers: string[] =
    frames
      .join(" ")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  return (search.replace(/\.\s*$/, "").match(/\S+/g) ?? [])
    .filter((word) => !fillers.includes(word.toLowerCase()))
    .join(" ");
}
