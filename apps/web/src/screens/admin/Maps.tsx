import { Alert, Button, FileInput, Group, Paper, Stack, Text, TextInput, Title } from "@mantine/core";
import { IconFileUpload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import type { ImportUnderWay } from "../../server/run-import.ts";
import { runImport } from "../../server/run-import.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { type Confirmation, ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { DataTable } from "../../ui/DataTable.tsx";
import { Form } from "../../ui/Form.tsx";
import { ImportOutcome } from "../../ui/ImportOutcome.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { useForm } from "../../ui/useForm.ts";
import { ImportProgress } from "./jobs/ImportProgress.tsx";

export function Maps() {
  const { t, i18n } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const maps = useRead("listMaps", {});
  const remove = useCommand("removeMap");
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);
  const askToRemove = (name: string) =>
    setConfirmation({
      title: t("admin.removeMapQuestion", { name }),
      warning: maps.data?.items.length === 1 ? t("admin.removeLastMap") : undefined,
      consequence: t("admin.removeMapConsequence"),
      confirmLabel: t("common.remove"),
      onConfirm: () => remove.send({ params: { name } }),
    });
  const counted = (["roads", "addresses", "places"] as const).map((what) => ({
    label: t(`admin.${what}`),
    right: true,
    cell: (map: Record<typeof what, number>) => map[what].toLocaleString(i18n.language),
  }));
  return (
    <Stack>
      <Loaded query={maps}>
        {({ items }) => (
          <DataTable
            rows={items}
            keyOf={({ name }) => name}
            columns={[
              { label: t("fields.name"), cell: ({ name }) => name },
              { label: t("admin.importedAt"), cell: ({ importedAt }) => dayAndTime(importedAt) },
              ...counted,
              {
                label: t("common.remove"),
                unlabelled: true,
                cell: ({ name }) => (
                  <Button size="compact-sm" variant="default" disabled={remove.busy} onClick={() => askToRemove(name)}>
                    {t("common.remove")}
                  </Button>
                ),
              },
            ]}
            empty={t("map.noneHint")}
          />
        )}
      </Loaded>
      {maps.data?.items
        .filter(({ outdated }) => outdated)
        .map(({ name }) => (
          <Alert key={name} color="yellow" maw="44rem">
            {t("admin.outdatedMap", { name })}
          </Alert>
        ))}
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
      <Paper withBorder p="md" maw="44rem">
        <ImportForm taken={maps.data?.items.map(({ name }) => name) ?? []} />
      </Paper>
    </Stack>
  );
}

function ImportForm({ taken }: { taken: string[] }) {
  const { t, i18n } = useTranslation();
  const form = useForm("map", { name: "", bbox: "" });
  const { values, text } = form;
  const [file, setFile] = useState<File | null>(null);
  const [progress, setProgress] = useState<ImportUnderWay>({ fraction: 0 });
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);
  const name = values.name.trim() || file?.name.replace(/\..*/, "") || "default";
  const run = useMutation({
    onMutate: () => setProgress({ fraction: 0 }),
    onSuccess: form.discard,
    mutationFn: (blob: Blob) =>
      runImport({ params: { kind: "map" }, query: { name, bbox: values.bbox.trim() || undefined } }, blob, setProgress),
  });

  const [wasSubmitted, setWasSubmitted] = useState(false);
  function submit(): void {
    setWasSubmitted(true);
    if (!file) return;
    const onConfirm = () => run.mutate(file);
    if (!taken.includes(name)) onConfirm();
    else
      setConfirmation({
        title: t("admin.replaceQuestion", { name }),
        consequence: t("admin.replaceConsequence"),
        confirmLabel: t("admin.replace"),
        onConfirm,
      });
  }

  return (
    <Form
      form={form}
      command={{ busy: run.isPending, error: run.error }}
      submitLabel={t("admin.import")}
      onSubmit={submit}
    >
      <Title order={3} size="h5">
        {t("admin.importMap")}
      </Title>
      <FileInput
        label={t("admin.file")}
        description={t("admin.fileHint")}
        placeholder={t("admin.chooseFile")}
        leftSection={<IconFileUpload size="1rem" />}
        value={file}
        onChange={setFile}
        error={wasSubmitted && !file && t("admin.chooseFile")}
      />
      <Group grow align="end">
        <TextInput
          label={t("fields.name")}
          description={t("admin.nameHint")}
          placeholder={file ? name : undefined}
          {...text("name")}
        />
        <TextInput
          label={t("admin.box")}
          description={t("admin.boxHint")}
          placeholder="4.32,51.97,4.41,52.03"
          {...text("bbox")}
        />
      </Group>
      {run.isPending && <ImportProgress {...progress} />}
      {run.data === null && <Text role="status">{t("jobs.stopped")}</Text>}
      {run.data && (
        <ImportOutcome
          result={run.data}
          summary={t("admin.imported", {
            imported: run.data.imported.toLocaleString(i18n.language),
            skipped: run.data.skipped,
          })}
        />
      )}
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
    </Form>
  );
}
