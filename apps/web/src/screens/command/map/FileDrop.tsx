import { Button, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type DragEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import css from "../../../features/map/map.module.css";
import { api } from "../../../server/api.ts";
import { ImportOutcome } from "../../../ui/ImportOutcome.tsx";
import { ErrorAlert, Spinner } from "../../../ui/Loaded.tsx";

/** Imports the files that are dropped on an element as drawings, and keeps the result of each file. */
export function useFileDrop() {
  const { params, mayDispatch } = useIncidentContext();
  const [isOver, setIsOver] = useState(false);
  const run = useMutation({
    async mutationFn(files: File[]) {
      const outcomes = [];
      for (const file of files) {
        const outcome = await api.upload("importDrawings", { params }, file).then(
          (result) => ({ result, error: undefined }),
          (error: unknown) => ({ result: undefined, error }),
        );
        outcomes.push({ name: file.name, ...outcome });
      }
      return outcomes;
    },
  });

  // Without preventDefault, the browser would leave the page to open the dropped file.
  function handle(event: DragEvent): void {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setIsOver(mayDispatch && event.type === "dragover");
    if (mayDispatch && event.type === "drop") run.mutate([...event.dataTransfer.files]);
  }
  return {
    run,
    isOver,
    send: (file: File) => run.mutate([file]),
    target: { onDragOver: handle, onDragLeave: handle, onDrop: handle },
  };
}

export function FileOutcome({ drop: { run } }: { drop: ReturnType<typeof useFileDrop> }) {
  const { t } = useTranslation();
  if (run.isIdle) return null;
  return (
    <div className={css.card}>
      {run.data?.map(({ name, result, error }) => (
        <div key={name}>
          <Text size="sm" fw={600} className="typed">
            {name}
          </Text>
          {result && (
            <ImportOutcome
              result={result}
              summary={t("drawings.imported", { imported: result.imported, skipped: result.skipped })}
            />
          )}
          <ErrorAlert error={error} />
        </div>
      )) ?? <Spinner />}
      <Button size="compact-sm" variant="default" disabled={run.isPending} onClick={run.reset}>
        {t("common.close")}
      </Button>
    </div>
  );
}
