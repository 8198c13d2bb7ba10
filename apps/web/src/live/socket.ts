import { CLOSE_SIGNED_OUT, HEARTBEAT_MS, type LiveMessage, liveMessage } from "@gripboard/contract";
import { exerciseLanguage, parseFromServer } from "../language/exercise-texts.ts";

/** The connection counts as lost after two missed heartbeats, because a pulled cable doesn't close the socket. */
const HEARTBEAT_TIMEOUT_MS = HEARTBEAT_MS * 2.5;
const RETRY_MS = 1000;

/**
 * The listener gets a reset in place of a message that can't be parsed, which probably comes from a newer server, and
 * when the exercise's texts are needed in another language.
 */
export type Listener = (message: LiveMessage) => "go on" | "stop";

/** Passes the live feed's messages to a listener until the socket closes, and returns why it closed. */
export function listen(query: Record<string, string>, stopped: AbortSignal, onMessage: Listener) {
  let language = exerciseLanguage();
  const socket = new WebSocket(
    new URL(`/api/live?${new URLSearchParams(query)}`, location.href.replace(/^http/, "ws")),
  );

  return new Promise<"lost" | "stopped" | "signed out">((resolve) => {
    const endAsLost = () => end("lost");
    let watchdog = setTimeout(endAsLost, HEARTBEAT_TIMEOUT_MS);
    function end(reason: Parameters<typeof resolve>[0]): void {
      clearTimeout(watchdog);
      stopped.removeEventListener("abort", endAsLost);
      Object.assign(socket, { onmessage: null, onclose: null }).close();
      resolve(reason);
    }

    stopped.addEventListener("abort", endAsLost);
    socket.onclose = ({ code }) => end(code === CLOSE_SIGNED_OUT ? "signed out" : "lost");
    socket.onmessage = ({ data }) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(endAsLost, HEARTBEAT_TIMEOUT_MS);
      const message = language === exerciseLanguage() ? liveMessage.safeParse(parseFromServer(data)).data : undefined;
      language = exerciseLanguage();
      if (onMessage(message ?? { type: "reset" }) === "stop") end("stopped");
    };
  });
}

/** The delay is random, so that the screens don't all reconnect at once after a server restart. */
export const pauseBeforeRetry = () => new Promise((resolve) => setTimeout(resolve, RETRY_MS * (0.5 + Math.random())));
