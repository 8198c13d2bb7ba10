import type { Change, Fields, Id, Place, WholeIncident } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { Vocabulary } from "../../server/lookups.ts";

/** What it takes to tell a journal entry in words. */
export type Context = {
  t: TFunction;
  language: string;
  moment(instant: string): string;
  words: Vocabulary;
  incident: WholeIncident;
  mergedAt: ReadonlySet<string>;
  hospitals: Place[];
  departments: { id: Id; name: string }[];
  /** The entry before this one about the same thing, or for a sample the one that it corrects, with all its fields. */
  before(entry: Change): Fields | undefined;
};

export const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

export const fieldsOf = ({ data, overtaken }: Change): Fields => ({ ...data, ...overtaken });
