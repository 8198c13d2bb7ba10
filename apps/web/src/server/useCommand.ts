import type { RequestOf, ResponseOf, RouteName } from "@gripboard/contract";
import { notifications } from "@mantine/notifications";
import { useMutation } from "@tanstack/react-query";
import { useRef } from "react";
import { api, isFinal, newIdempotencyKey, TIMEOUT_MS } from "./api.ts";
import { explain } from "./explain.ts";
import { dated } from "./paper.ts";

type Options<Name extends RouteName> = {
  onDone?: (result: ResponseOf<Name>) => void;
  /** The caller shows `error` itself, so no notification is shown. */
  quiet?: boolean;
  /** The title of the notification when the server refuses the command. */
  refused?: string;
};

const NOTICE_MS = 10_000;

/** Sends a command. A retry after a lost response reuses the idempotency key, so the command happens only once. */
export function useCommand<Name extends RouteName>(name: Name, { onDone, quiet, refused }: Options<Name> = {}) {
  const unanswered = useRef<{ request: string; key: string }>(undefined);
  const mutation = useMutation({
    mutationFn(undated: RequestOf<Name>) {
      const request = dated(name, undated);
      const text = JSON.stringify(request);
      if (unanswered.current?.request !== text) unanswered.current = { request: text, key: newIdempotencyKey() };
      return api.call(name, request, {
        idempotencyKey: unanswered.current.key,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
    },
    onSuccess: (result) => onDone?.(result),
    onSettled(_, error) {
      if (!error || isFinal(error)) unanswered.current = undefined;
      if (error && !quiet)
        notifications.show({
          color: "red",
          title: isFinal(error) && refused,
          message: explain(error),
          autoClose: NOTICE_MS,
          withBorder: true,
          withCloseButton: false,
        });
    },
  });
  return { send: mutation.mutate, busy: mutation.isPending, error: mutation.error };
}
