import type { Briefing, BriefingPart, WholeIncident } from "@gripboard/contract";

/** The versions of one part of the briefing, oldest first. */
export const versionsOf = ({ briefings }: WholeIncident, part: BriefingPart): Briefing[] =>
  briefings
    .filter((each) => each.part === part)
    .sort((a, b) => a.observedAt.localeCompare(b.observedAt) || a.id - b.id);
