import type { Id } from "@gripboard/contract";
import { create } from "zustand";
import { newIdempotencyKey } from "../../server/api.ts";
import type { Draft } from "../../ui/draft.ts";
import { draftKey, loadDraft, moveDraft, storedDraftKeys } from "../../ui/draft.ts";
/* A new call always starts with an empty form. What was typed about an earlier caller is set aside, and offered there. */

export const NEW_CALL = "new call";

const SET_ASIDE = "unfinished call ";

/** Changes whenever the form for a new call must be drawn afresh. */
export const useNewCallVersion = create<number>(() => 0);

const redraw = () => useNewCallVersion.setState((version) => version + 1, true);

export function startNewCall(userId: Id): void {
  moveDraft(draftKey(userId, NEW_CALL), draftKey(userId, SET_ASIDE + newIdempotencyKey()));
  redraw();
}

/** The drafts that were set aside, the newest first. */
export const unfinishedCalls = (userId: Id): (Draft & { key: string })[] =>
  storedDraftKeys(draftKey(userId, SET_ASIDE))
    .map((key) => ({ key, ...loadDraft(key) }))
    .sort((a, b) => (b.touchedAt ?? "").localeCompare(a.touchedAt ?? ""));

export function resumeCall(userId: Id, key: string): void {
  startNewCall(userId);
  moveDraft(key, draftKey(userId, NEW_CALL));
}
