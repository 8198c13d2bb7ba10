import {
  type ChannelKind,
  type ChannelState,
  channelKind,
  type PagingSettings,
  type ResponseOf,
} from "@gripboard/contract";
import { Button, Group, Paper, Stack, Text, Title } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { describeProblem } from "../../../features/pages/describe-page.ts";
import { LANGUAGES, languageName } from "../../../language/catalogue.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { CHANNEL_FORMS } from "./ChannelForms.tsx";

const REFRESH_MS = 5000;

export function Paging() {
  const { t } = useTranslation();
  return (
    <Loaded query={useRead("getPaging", {}, { everyMs: REFRESH_MS })}>
      {(paging) => (
        <Stack>
          <Group wrap="nowrap" align="start">
            <Text size="sm" flex={1}>
              {t("paging.intro")}
            </Text>
            <Button component={Link} href="/paging" variant="default" flex="none">
              {t("paging.tryOwn")}
            </Button>
          </Group>
          <Channels paging={paging} />
          <Paper withBorder p="md" maw="44rem">
            <Escalation stored={paging} />
          </Paper>
        </Stack>
      )}
    </Loaded>
  );
}

function Channels({ paging }: { paging: ResponseOf<"getPaging"> }) {
  const { t } = useTranslation();
  const { compactTimeWithSeconds: when } = useTimeFormat();
  const edit = useCommand("editPaging");
  const [turningOff, setTurningOff] = useState<ChannelKind>();
  const states = channelKind.options.flatMap((kind) => paging.states.find((state) => state.kind === kind) ?? []);

  const lastProblem = ({ problem, failedAt, workedAt, waiting }: ChannelState) =>
    problem &&
    failedAt && (
      <Text size="sm" c={failedAt > (workedAt ?? "") ? "var(--late)" : "dimmed"}>
        {when(failedAt)}: {describeProblem(problem, t)}
        {waiting > 0 && `. ${t("paging.waiting", { count: waiting })}`}
      </Text>
    );

  function buttons({ kind, hasSecret }: ChannelState) {
    const name = t(`channels.kinds.${kind}`);
    const label = t(paging[kind] ? "common.edit" : "paging.setUp");
    const Form = CHANNEL_FORMS[kind];
    return (
      <Group gap={0} justify="end" wrap="nowrap">
        <DialogButton label={label} title={`${label}: ${name}`} variant="subtle" wide>
          {(close) => <Form settings={paging} hasSecret={hasSecret} onClose={close} />}
        </DialogButton>
        {paging[kind] && (
          <Button
            size="compact-sm"
            variant="subtle"
            aria-label={`${t("paging.turnOff")}: ${name}`}
            onClick={() => setTurningOff(kind)}
          >
            {t("paging.turnOff")}
          </Button>
        )}
      </Group>
    );
  }

  const confirmation = turningOff && {
    title: `${t("paging.turnOff")}: ${t(`channels.kinds.${turningOff}`)}`,
    consequence: t("paging.turnOffHint"),
    confirmLabel: t("paging.turnOff"),
    onConfirm: () => edit.send({ body: { [turningOff]: null } }),
  };
  return (
    <>
      <DataTable
        rows={states}
        keyOf={({ kind }) => kind}
        empty=""
        columns={[
          { label: t("paging.channel"), cell: ({ kind }) => <b>{t(`channels.kinds.${kind}`)}</b> },
          { label: t("fields.state"), cell: ({ kind }) => t(paging[kind] ? "paging.on" : "paging.off") },
          { label: t("paging.workedAt"), cell: ({ workedAt }) => (workedAt ? when(workedAt) : "–") },
          { label: t("paging.lastProblem"), cell: (state) => lastProblem(state) || "–" },
          { label: t("common.edit"), unlabelled: true, cell: buttons },
        ]}
      />
      <ConfirmDialog confirmation={confirmation ?? null} onClose={() => setTurningOff(undefined)} />
    </>
  );
}

function Escalation({ stored: { waitSeconds, staleSeconds, language } }: { stored: PagingSettings }) {
  const { t } = useTranslation();
  const form = useForm("paging", { waitSeconds, staleSeconds, language }, { isEdit: true });
  const { edits, choice } = form;
  return (
    <CommandForm form={form} route="editPaging" timeLabel={false} request={() => ({ body: edits })} inPage>
      <Title order={3} size="h5">
        {t("paging.silence")}
      </Title>
      <NumberField
        label={t("paging.waitSeconds")}
        description={t("paging.waitHint")}
        {...choice("waitSeconds")}
        min={5}
        max={3600}
        whole
        required
      />
      <NumberField
        label={t("paging.staleSeconds")}
        description={t("paging.staleHint")}
        {...choice("staleSeconds")}
        min={30}
        max={86_400}
        whole
        required
      />
      <SelectField
        label={t("paging.language")}
        data={LANGUAGES.map((value) => ({ value, label: languageName(value) }))}
        {...choice("language")}
        allowDeselect={false}
      />
    </CommandForm>
  );
}
