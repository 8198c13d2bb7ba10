import type { Change, Fields, Id, Place, WholeIncident } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../server/lookups.ts";

/** Everything that is needed to turn a journal entry into a log line. */
export type LogContext = {
  t: TFunction;
  language: string;
  compactTime(instant: string): string;
  lookups: LookupIndex;
  incident: WholeIncident;
  mergedAt: ReadonlySet<string>;
  wasFormedAt(teamId: unknown, at: string): boolean;
  hospitals: Place[];
  departments: { id: Id; name: string }[];
  /**
   * The fields of the entry's subject as they were before it. For a corrected count, these are the fields of the
   * original count.
   */
  before(entry: Change): Fields | undefined;
  /** Whether the time in an assignment's entry has been corrected since. */
  isOverruled(entry: Change): boolean;
};

export const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

export const fieldsOf = ({ data, overtaken }: Change): Fields => ({ ...data, ...overtaken });
