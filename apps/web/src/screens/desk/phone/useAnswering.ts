import type { PhoneCall } from "@gripboard/contract";
import { callerKey } from "@gripboard/contract";
import { useLocalStorage } from "@mantine/hooks";
import { useEffect, useEffectEvent } from "react";
import type { FromPhone } from "../../../features/queue/new-call.ts";
import { hasTypedNewCall, startNewCall, usePhoneHandover } from "../../../features/queue/new-call.ts";
import { useIsPast, useLive } from "../../../live/store.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useSession } from "../../../session/session.ts";
import { useSelection } from "../state/useSelection.ts";

const OFFERED = "phone calls offered";
const REMEMBERED = 20;

/** The name that the phone system has for this desk. It belongs to the workplace, so it outlasts a sign-in. */
export const useDeskName = () =>
  useLocalStorage({ key: "phone desk", defaultValue: "", getInitialValueInEffect: false });

const plain = (name: string | null) => name?.trim().toLowerCase();

export const fromPhone = ({ id, number, answeredAt }: PhoneCall): FromPhone => ({
  id,
  number: number ?? "",
  answeredAt,
});

/* A tab remembers the calls that it has offered, so that a reload doesn't open one again. */

const offeredKeys = (): string[] => JSON.parse(sessionStorage.getItem(OFFERED) ?? "[]");
const keyOf = ({ id, startedAt }: PhoneCall) => `${id} ${startedAt}`;
const markOffered = (call: PhoneCall) =>
  sessionStorage.setItem(OFFERED, JSON.stringify([keyOf(call), ...offeredKeys()].slice(0, REMEMBERED)));

/** A dialog, or any field that has text in it and the focus. */
function isTypingElsewhere(): boolean {
  const field = document.activeElement;
  const hasText =
    (field instanceof HTMLTextAreaElement || field instanceof HTMLInputElement) &&
    field.matches("textarea, :read-write") &&
    field.value !== "";
  return hasText || document.querySelector("[aria-modal=true]") !== null;
}

/** Opens the call form when a call is answered at this desk, unless a form is in use. */
export function useAnswering() {
  const { user, exercise } = useSession();
  const answer = useCommand("postPhoneEvent");
  const [deskName] = useDeskName();
  const { selected, select } = useSelection();
  const isPast = useIsPast();
  const phoneCalls = useLive(({ present }) => present.phoneCall);
  const isMine = ({ desk }: PhoneCall) =>
    Boolean(desk) && [plain(deskName), plain(user.username)].includes(plain(desk));

  function open(phoneCall: PhoneCall): void {
    markOffered(phoneCall);
    // An exercise has no phones, so a click picks one up.
    if (exercise && phoneCall.state === "ringing")
      answer.send({ body: { phoneCallId: phoneCall.phoneCallId, state: "answered", desk: user.username } });
    // An eCall's data have made a call already by the time that its voice call is answered.
    const key = callerKey(phoneCall.number);
    const waiting = [...useLive.getState().present.call.values()].findLast(
      ({ state, caller, originator }) =>
        key && state === "unprocessed" && originator === "vehicle" && callerKey(caller?.phone) === key,
    );
    if (waiting) usePhoneHandover.setState({ waiting: undefined });
    else startNewCall(user.id, fromPhone(phoneCall));
    select({ call: waiting?.id ?? "new" });
  }

  const answered = [...phoneCalls.values()].findLast((each) => each.state === "answered" && isMine(each));
  const offer = useEffectEvent(() => {
    if (!answered || offeredKeys().includes(keyOf(answered))) return;
    markOffered(answered);
    const isInForm =
      selected.call === "new" ? hasTypedNewCall(user.id) : document.querySelector("[data-form]") !== null;
    if (isPast || isInForm || isTypingElsewhere()) usePhoneHandover.setState({ waiting: fromPhone(answered) });
    else open(answered);
  });
  const answeredId = answered?.id;
  useEffect(() => {
    if (answeredId) offer();
    return () => usePhoneHandover.setState({ waiting: undefined });
  }, [answeredId]);
  return { isMine, open };
}
