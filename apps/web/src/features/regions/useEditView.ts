import { queryClient } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { readOptions } from "../../server/useRead.ts";

/** Changing the view makes no journal entry that would refresh it, so the response is written to the query cache. */
export const useEditView = ({ onDone, inlineError }: { onDone?(): void; inlineError?: boolean } = {}) =>
  useCommand("editView", {
    inlineError,
    onDone(view) {
      queryClient.setQueryData(readOptions("getView", {}).queryKey, view);
      onDone?.();
    },
  });
