import type { RequestOf, ResponseOf, RouteName } from "@gripboard/contract";
import { notifications } from "@mantine/notifications";
import { useMutation, useMutationState } from "@tanstack/react-query";
import { useRef } from "react";
import { api, isDefinitiveRefusal, newIdempotencyKey, TIMEOUT_MS } from "./api.ts";
import { withBackdatedTime } from "./backdating.ts";
import { describeError } from "./describe-error.ts";
import { seenEntries } from "./seen-entries.ts";

type Options<Name extends RouteName> = {
  onDone?: (result: ResponseOf<Name>) => void;
  /** The caller shows `error` itself, so no notification is shown. */
  inlineError?: boolean;
  /** The title of the notification when the server refuses the command. */
  refusalTitle?: string;
  /** The server refuses an edit if a colleague has changed the same thing and this screen hasn't shown that yet. */
  isEdit?: boolean;
  /** The request's time was typed, and not taken from a record. */
  hasTypedTime?: boolean;
  onSuperseded?(): void;
};

const NOTIFICATION_MS = 10_000;

/** Sends a command. A retry after a lost response reuses the idempotency key, so the command happens only once. */
export function useCommand<Name extends RouteName>(
  name: Name,
  { onDone, inlineError, refusalTitle, isEdit, hasTypedTime, onSuperseded }: Options<Name> = {},
) {
  const unanswered = useRef<{ request: string; key: string }>(undefined);
  const mutation = useMutation({
    mutationKey: [name],
    mutationFn(original: RequestOf<Name>) {
      const request = withBackdatedTime(name, original);
      const text = JSON.stringify(request);
      if (unanswered.current?.request !== text) unanswered.current = { request: text, key: newIdempotencyKey() };
      return api.call(name, request, {
        idempotencyKey: unanswered.current.key,
        signal: AbortSignal.timeout(TIMEOUT_MS),
        seenSeq: isEdit ? seenEntries.seq : undefined,
        isTimeToTheMinute: hasTypedTime || text !== JSON.stringify(original),
        onSuperseded,
      });
    },
    onSuccess: (result) => onDone?.(result),
    onSettled(_, error) {
      if (!error || isDefinitiveRefusal(error)) unanswered.current = undefined;
      if (error && !inlineError)
        notifications.show({
          color: "red",
          title: isDefinitiveRefusal(error) && refusalTitle,
          message: describeError(error),
          autoClose: NOTIFICATION_MS,
          withBorder: true,
          withCloseButton: false,
        });
    },
  });
  return { send: mutation.mutate, busy: mutation.isPending, error: mutation.error };
}

/** The ids in the paths of the commands that this screen has lately sent to these routes, unless they failed. */
export const useSentIds = (...names: RouteName[]): unknown[] =>
  useMutationState({
    filters: {
      predicate: ({ options, state }) =>
        state.status !== "error" && names.some((name) => name === options.mutationKey?.[0]),
    },
    select: ({ state }) => Object(state.variables).params?.id,
  });
