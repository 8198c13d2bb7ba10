import type { Id } from "@gripboard/contract";
import { callerKey } from "@gripboard/contract";
import { useIsPast } from "../../../live/store.ts";
import { useRead } from "../../../server/useRead.ts";

const REFRESH_MS = 2000;

/** Whom the desk is talking to: by a number, a stored call, or the link that they were given. */
export type Caller = { number?: string | null; callId?: Id; linkId?: Id };

export function useCaller({ number, callId, linkId }: Caller) {
  const body = { number: callerKey(number) ? number : null, callId, linkId };
  const enabled = !useIsPast() && Object.values(body).some(Boolean);
  const { data } = useRead("describeCaller", { body }, { enabled, everyMs: REFRESH_MS });
  return enabled ? data : undefined;
}
