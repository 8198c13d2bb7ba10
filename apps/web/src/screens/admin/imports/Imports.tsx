import { ApiError, IMPORT_KINDS, type ImportKind } from "@gripboard/contract";
import { Alert, Button, Checkbox, FileInput, Group, NativeSelect, Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconFileUpload } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "wouter";
import { api } from "../../../server/api.ts";
import type { ImportUnderWay } from "../../../server/run-import.ts";
import { runImport } from "../../../server/run-import.ts";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { RemoveButton } from "../../../ui/RemoveButton.tsx";
import { ImportProgress } from "../jobs/ImportProgress.tsx";
import { OtherImports } from "../jobs/OtherImports.tsx";
import { asOneFile } from "./as-one-file.ts";
import { Columns, type Corrections } from "./Columns.tsx";
import { type Choices, Options } from "./Options.tsx";
import { Rows, Warnings } from "./Rows.tsx";
import { TemplateButton } from "./TemplateButton.tsx";

type Kind = Exclude<ImportKind, "map">;

/** Maps are imported on their own screen. */
const KINDS = IMPORT_KINDS.filter((kind): kind is Kind => kind !== "map");

/** After one of these warnings, the user is asked whether the positions are right. */
const DOUBTS = ["rows-far-from-map", "coordinates-exchanged", "row-seems-swapped"];

export function Imports() {
  const [search, setSearch] = useSearchParams();
  const kind = KINDS.find((each) => each === search.get("kind")) ?? "places";
  // The file stays chosen when the user changes the kind. `number` differs for each choice, so that choosing a file
  // again repeats the dry run.
  const [chosen, choose] = useState<{ file: File; number: number }>();
  const [choices, setChoices] = useState<Choices>({ type: search.get("type") ?? undefined });
  const [corrections, setCorrections] = useState<Corrections>({});
  const { t, i18n } = useTranslation();
  const [progress, setProgress] = useState<ImportUnderWay>({ fraction: 0 });

  const query = { ...choices, column: Object.entries(corrections).map(([field, column]) => `${field}=${column}`) };
  const file = chosen?.file ?? new File([], "");
  const run = useMutation({
    mutationFn: () => runImport({ params: { kind }, query: { ...query, fileName: file.name } }, file, setProgress),
    onMutate: () => setProgress({ fraction: 0 }),
  });
  function dryRun(signal: AbortSignal) {
    setProgress({ fraction: 0 });
    const request = { params: { kind }, query: { ...query, dryRun: "true" } };
    return api.importFile(request, file, (fraction) => setProgress({ fraction }), signal);
  }
  const preflight = useQuery({
    queryKey: ["importFile", kind, chosen?.number, query],
    queryFn: ({ signal }) => dryRun(signal),
    enabled: chosen !== undefined && run.isIdle,
    gcTime: 0,
    retry: false,
  });
  const answered =
    preflight.data?.preview ?? (preflight.error instanceof ApiError ? preflight.error.problem.preview : undefined);
  // The previous preview stays visible while the dry run with a correction is under way.
  const last = useRef(answered);
  last.current = answered ?? (preflight.isFetching ? last.current : undefined);
  const preview = last.current;

  const [confirmedAt, confirm] = useState(0);
  const isInDoubt = preflight.data?.warnings.some(({ code }) => DOUBTS.includes(code ?? "")) ?? false;
  const isConfirmed = confirmedAt === preflight.dataUpdatedAt;

  function startOver(next: Choices): void {
    last.current = undefined;
    setChoices(next);
    setCorrections({});
    run.reset();
  }
  const formatNumber = (count = 0) => count.toLocaleString(i18n.language);
  const { imported = 0, skipped = 0 } = preflight.data ?? {};
  const { new: added = imported, changed = 0, same = 0 } = preview?.counts ?? {};

  return (
    <Stack>
      <Paper withBorder p="md">
        <Group gap="sm" align="end">
          <NativeSelect
            label={t("imports.kind")}
            data={KINDS.map((value) => ({ value, label: t(`imports.kinds.${value}`) }))}
            value={kind}
            disabled={run.isPending}
            onChange={({ target }) => {
              setSearch({ kind: target.value }, { replace: true });
              startOver({});
            }}
          />
          <FileInput
            flex="1 1 14rem"
            label={t("imports.file")}
            placeholder={t("admin.chooseFile")}
            leftSection={<IconFileUpload size="1rem" />}
            multiple
            value={chosen ? [chosen.file] : []}
            disabled={run.isPending}
            // A file input ignores the same file being chosen again. It is cleared first, because the user may have
            // edited that file.
            fileInputProps={{ onClick: ({ currentTarget }) => Object.assign(currentTarget, { value: "" }) }}
            onChange={async (files) => {
              const file = await asOneFile(files);
              if (!file) return;
              choose({ file, number: performance.now() });
              startOver({ ...choices, sheet: undefined });
            }}
          />
          <Options
            disabled={run.isPending}
            kind={kind}
            sheets={preview?.sheets ?? []}
            value={choices}
            onChange={(changes) => {
              setChoices({ ...choices, ...changes });
              if ("sheet" in changes) setCorrections({});
              run.reset();
            }}
          />
        </Group>
        <Group mt="xs" wrap="nowrap" justify="space-between" align="start">
          <Text size="sm" c="dimmed" flex={1}>
            {t(`imports.hints.${kind}`)} {kind !== "plans" && t("imports.formats")}
          </Text>
          <TemplateButton kind={kind} />
          {kind === "calls" && (
            <RemoveButton
              name={t("imports.allCalls")}
              label={t("times.remove")}
              route="removeImportedCalls"
              request={{}}
            />
          )}
        </Group>
      </Paper>

      {run.isIdle && <OtherImports />}
      {run.data ? (
        <>
          <Alert color="green" role="status" p="xs" fw={600}>
            {t("imports.done", { imported: formatNumber(run.data.imported), skipped: formatNumber(run.data.skipped) })}
          </Alert>
          <Warnings warnings={run.data.warnings} />
        </>
      ) : (
        <>
          <ErrorAlert error={run.error ?? preflight.error} />
          {run.data === null && <Text role="status">{t("jobs.stopped")}</Text>}
          {preflight.isFetching && !preview && <ImportProgress {...progress} note={t("imports.reading")} />}
          {preview && !preflight.error && (
            <Group justify="space-between" wrap="nowrap">
              <Text role="status" fw={600}>
                {preflight.data
                  ? t("imports.would", {
                      added: formatNumber(added),
                      changed: formatNumber(changed),
                      same: formatNumber(same),
                      unusable: formatNumber(skipped - same),
                    })
                  : t("imports.reading")}
              </Text>
              {isInDoubt && (
                <Checkbox
                  ml="auto"
                  label={t("imports.positionsAreRight")}
                  checked={isConfirmed}
                  onChange={({ target }) => confirm(target.checked ? preflight.dataUpdatedAt : 0)}
                />
              )}
              <Button
                flex="none"
                loading={run.isPending || preflight.isFetching}
                disabled={(imported === 0 || (isInDoubt && !isConfirmed)) && !preflight.isFetching}
                onClick={() => run.mutate()}
              >
                {t("admin.import")}
              </Button>
            </Group>
          )}
          {run.isPending && <ImportProgress {...progress} />}
          {preview && (
            <SimpleGrid cols={{ base: 1, md: preview.columns.length > 0 ? 2 : 1 }} style={{ alignItems: "start" }}>
              {preview.columns.length > 0 && (
                <Columns
                  preview={preview}
                  disabled={run.isPending}
                  onCorrect={(changes) => {
                    setCorrections({ ...corrections, ...changes });
                    run.reset();
                  }}
                />
              )}
              <Stack>
                <Warnings warnings={preflight.data?.warnings ?? []} />
                {!preflight.error && <Rows rows={preview.rows} />}
              </Stack>
            </SimpleGrid>
          )}
        </>
      )}
    </Stack>
  );
}
