import type { ImportResult } from "@gripboard/contract";
import { FileInput } from "@mantine/core";
import { IconFileUpload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { Form } from "./Form.tsx";
import { ImportOutcome } from "./ImportOutcome.tsx";

type Props = {
  label: string;
  hint: string;
  run(file: File): Promise<ImportResult>;
  summaryOf(figures: { imported: string; skipped: string }): string;
  children?: ReactNode;
};

/** Takes one file, and says what came of it. */
export function ImportForm({ label, hint, run: mutationFn, summaryOf, children }: Props) {
  const { t, i18n } = useTranslation();
  const [file, setFile] = useState<File | null>(null);
  const [tried, setTried] = useState(false);
  const run = useMutation({ mutationFn });

  function choose(chosen: File | null): void {
    setFile(chosen);
    run.reset();
  }

  function submit(): void {
    setTried(true);
    if (file) run.mutate(file);
  }

  const figure = (count: number) => count.toLocaleString(i18n.language);
  return (
    <Form command={{ busy: run.isPending, error: run.error }} submitLabel={t("admin.import")} onSubmit={submit}>
      <FileInput
        label={label}
        description={hint}
        placeholder={t("admin.chooseFile")}
        leftSection={<IconFileUpload size="1rem" />}
        value={file}
        onChange={choose}
        error={tried && !file && t("admin.chooseFile")}
      />
      {children}
      {run.data && (
        <ImportOutcome
          result={run.data}
          summary={summaryOf({ imported: figure(run.data.imported), skipped: figure(run.data.skipped) })}
        />
      )}
    </Form>
  );
}
