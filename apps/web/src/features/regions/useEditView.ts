import { queryClient } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { readOptions } from "../../server/useRead.ts";

/** No journal entry tells of it, so its answer takes the place of what was read. */
export const useEditView = ({ onDone, quiet }: { onDone?(): void; quiet?: boolean } = {}) =>
  useCommand("editView", {
    quiet,
    onDone(view) {
      queryClient.setQueryData(readOptions("getView", {}).queryKey, view);
      onDone?.();
    },
  });
