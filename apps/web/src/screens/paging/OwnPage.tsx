import type { PageNotice } from "@gripboard/contract";
import { Paper } from "@mantine/core";
import { PageAnswer } from "../../features/pages/PageAnswer.tsx";
import { queryClient, refresh } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { readOptions } from "../../server/useRead.ts";
import { ErrorAlert } from "../../ui/Loaded.tsx";

export function OwnPage({ notice }: { notice: PageNotice }) {
  const params = { secret: notice.secret };
  const answer = useCommand("answerPageByLink", {
    inlineError: true,
    onDone(answered) {
      queryClient.setQueryData(readOptions("getPageByLink", { params }).queryKey, answered);
      refresh("listOwnPages");
    },
  });
  return (
    <Paper withBorder p="md">
      <ErrorAlert error={answer.error} />
      <PageAnswer notice={notice} isBusy={answer.busy} onAnswer={(body) => answer.send({ params, body })} />
    </Paper>
  );
}
