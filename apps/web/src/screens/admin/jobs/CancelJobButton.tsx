import type { Id } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { refresh } from "../../../server/api.ts";
import { useCommand } from "../../../server/useCommand.ts";

export function CancelJobButton({ id }: { id: Id }) {
  const { t } = useTranslation();
  const cancel = useCommand("cancelJob", { onDone: () => refresh("listJobs") });
  return (
    <Button size="compact-sm" variant="default" loading={cancel.busy} onClick={() => cancel.send({ params: { id } })}>
      {t("jobs.cancel")}
    </Button>
  );
}
