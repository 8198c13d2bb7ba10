import type { Call } from "@gripboard/contract";
import { useEffect, useEffectEvent, useRef } from "react";
import { api } from "../../../server/api.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useSession } from "../../../session/session.ts";

/** If the line drops or the browser dies, the call comes free and rings again after this long. */
export const HOLD_SECONDS = 30;
const RENEW_EVERY_MS = 10_000;

/** Holds a waiting call for as long as its form is open. Gives the function that takes it. */
export function useHold(call: Call | undefined): () => void {
  const userId = useSession().user.id;
  // A refusal needs no notification, because the form already shows that a colleague has taken the call.
  const taking = useCommand("takeCall", { inlineError: true });
  const id = call?.state === "unprocessed" ? call.id : undefined;
  const isMine = id !== undefined && call?.takenById === userId;
  // The form can be left before the feed has told that the call was taken.
  const hasAsked = useRef(false);

  const renew = useEffectEvent(() => isMine && send());
  const release = useEffectEvent(() => {
    if (id && (isMine || hasAsked.current))
      api.call("releaseCall", { params: { id } }, { keepalive: true }).catch(() => {});
  });
  function send(): void {
    hasAsked.current = true;
    if (id && !taking.busy) taking.send({ params: { id }, body: { holdSeconds: HOLD_SECONDS } });
  }

  useEffect(() => {
    const timer = setInterval(renew, RENEW_EVERY_MS);
    const leave = () => release();
    addEventListener("pagehide", leave);
    return () => {
      clearInterval(timer);
      removeEventListener("pagehide", leave);
      leave();
    };
  }, []);

  return () => void (!call?.takenBy && send());
}
