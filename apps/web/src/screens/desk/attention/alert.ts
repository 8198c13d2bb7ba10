import type { Instant } from "@gripboard/contract";
import type { Selection } from "../../../features/queue/selection.ts";

/** Something that is overdue at the desk. */
export type Alert = {
  key: string;
  kind:
    | "call"
    | "corrected"
    | "action"
    | "surge"
    | "notMoving"
    | "silent"
    | "noRoute"
    | "crewLacking"
    | "commandLacking"
    | "unacknowledged"
    | "unread";
  subject: string;
  since: Instant;
  selection: Selection;
  /** That of the call or the action, or of the job that the team is on. */
  urgency: number;
  /** For a surge, how many of its jobs are overdue. */
  count?: number;
};
