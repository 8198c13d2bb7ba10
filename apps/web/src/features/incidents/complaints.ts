import { type Call, isComplaint, type WholeIncident } from "@gripboard/contract";
import type { LookupIndex } from "../../server/lookups.ts";

/** The incident's calls that are complaints, newest first. */
export const complaintsOf = ({ calls }: WholeIncident, { lists }: LookupIndex, only?: string): Call[] =>
  calls
    .filter(({ type }) => isComplaint(type, lists) && (!only || type === only))
    .sort((a, b) => b.receivedAt.localeCompare(a.receivedAt));
