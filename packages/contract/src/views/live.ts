import { z } from "zod";
import { change } from "../history/journal.ts";
import { position } from "../organisation/teams.ts";
import { id, instant } from "../platform/values.ts";

const teamPosition = position.extend({ teamId: id });
export type TeamPosition = z.infer<typeof teamPosition>;

export const liveMessage = z.discriminatedUnion("type", [
  change,
  /** This message is also the heartbeat, so it is sent without items when no team has moved. */
  z.object({ type: z.literal("positions"), now: instant, items: z.array(teamPosition) }),
  z.object({ type: z.literal("reset") }),
]);
export type LiveMessage = z.infer<typeof liveMessage>;

export const HEARTBEAT_MS = 2000;

/** The WebSocket close code for a session or token that has ended. */
export const CLOSE_SIGNED_OUT = 4401;

/** How many incidents a client may watch beside its region. */
export const MAX_WATCHED_INCIDENTS = 100;
