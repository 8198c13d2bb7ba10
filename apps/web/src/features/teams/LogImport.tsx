import type { Id } from "@gripboard/contract";
import { FileInput } from "@mantine/core";
import { IconFileUpload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../server/api.ts";
import { Form } from "../../ui/Form.tsx";
import { ImportOutcome } from "../../ui/ImportOutcome.tsx";

/** Imports one team's GPS log and shows the result. */
export function LogImport({ teamId }: { teamId: Id }) {
  const { t, i18n } = useTranslation();
  const [file, setFile] = useState<File | null>(null);
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const run = useMutation({ mutationFn: (log: File) => api.upload("importTrack", { params: { id: teamId } }, log) });

  function choose(chosen: File | null): void {
    setFile(chosen);
    run.reset();
  }

  function submit(): void {
    setWasSubmitted(true);
    if (file) run.mutate(file);
  }

  const formatNumber = (count: number) => count.toLocaleString(i18n.language);
  return (
    <Form
      form={null}
      command={{ busy: run.isPending, error: run.error }}
      submitLabel={t("admin.import")}
      onSubmit={submit}
    >
      <FileInput
        label={t("track.log")}
        description={t("track.logHint")}
        placeholder={t("admin.chooseFile")}
        leftSection={<IconFileUpload size="1rem" />}
        value={file}
        onChange={choose}
        error={wasSubmitted && !file && t("admin.chooseFile")}
      />
      {run.data && (
        <ImportOutcome
          result={run.data}
          summary={t("track.imported", {
            imported: formatNumber(run.data.imported),
            skipped: formatNumber(run.data.skipped),
          })}
        />
      )}
    </Form>
  );
}
