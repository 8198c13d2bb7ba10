import type { Id, Instant } from "@gripboard/contract";
import { create } from "zustand";
import { newIdempotencyKey } from "../../server/api.ts";
import type { Draft } from "../../ui/draft.ts";
import { draftKey, isEmpty, loadDraft, moveDraft, NO_DRAFT, storeDraft, storedDraftKeys } from "../../ui/draft.ts";
/* A new call always starts with an empty form. What was typed about an earlier caller is set aside, and offered there. */

export const NEW_CALL = "new call";

const SET_ASIDE = "unfinished call ";

/** Changes whenever the form for a new call must be drawn afresh. */
export const useNewCallVersion = create<number>(() => 0);

const redraw = () => useNewCallVersion.setState((version) => version + 1, true);

/** What a new call takes from the phone call that it is about. */
export type FromPhone = { id: Id; number: string; answeredAt: Instant | null };

/**
 * `waiting` was answered at this desk while a form was in use, and is what the next new call is about. `opening` is
 * what the form that is being opened must take over.
 */
export const usePhoneHandover = create<{ waiting?: FromPhone; opening?: FromPhone }>(() => ({}));

export function startNewCall(userId: Id, about?: FromPhone): void {
  usePhoneHandover.setState(({ waiting }) => ({
    opening: about ?? waiting,
    waiting: about && about.id !== waiting?.id ? waiting : undefined,
  }));
  setAside(userId);
}

/** Whether the user has typed anything in the new call, beside what came from the phone. */
export const hasTypedNewCall = (userId: Id): boolean => {
  const { phone, callerPhone, ...others } = loadDraft(draftKey(userId, NEW_CALL)).touched;
  return !isEmpty(others) || (callerPhone !== undefined && !phone);
};

function setAside(userId: Id): void {
  const key = draftKey(userId, NEW_CALL);
  if (hasTypedNewCall(userId)) moveDraft(key, draftKey(userId, SET_ASIDE + newIdempotencyKey()));
  else storeDraft(key, NO_DRAFT);
  redraw();
}

/** The drafts that were set aside, the newest first. */
export const unfinishedCalls = (userId: Id): (Draft & { key: string })[] =>
  storedDraftKeys(draftKey(userId, SET_ASIDE))
    .map((key) => ({ key, ...loadDraft(key) }))
    .sort((a, b) => (b.touchedAt ?? "").localeCompare(a.touchedAt ?? ""));

export function resumeCall(userId: Id, key: string): void {
  setAside(userId);
  moveDraft(key, draftKey(userId, NEW_CALL));
}
