import type { PrivateAudience, SiteSettings } from "@gripboard/contract";
import { privateAudience } from "@gripboard/contract";
import { Anchor, Paper, SimpleGrid, Stack } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { queryClient } from "../../../server/api.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { readOptions, useRead } from "../../../server/useRead.ts";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { Form } from "../../../ui/Form.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

/** Edits how long personal details, positions and the record of access are kept. */
export function Retention() {
  return (
    <Loaded query={useRead("getSettings", {})}>
      {(settings) => (
        <Stack maw="44rem">
          <Period name="personalDays" stored={settings} audiences={privateAudience.options} />
          <Inquiries />
          <Period name="positionDays" stored={settings} />
          <Period name="accessDays" stored={settings} />
        </Stack>
      )}
    </Loaded>
  );
}

type Props = {
  name: "personalDays" | "positionDays" | "accessDays";
  stored: SiteSettings;
  audiences?: PrivateAudience[];
};

type Days = { days: number | null } & { [Audience in PrivateAudience]?: number | null };

const DAYS_FIELD = { min: 1, max: 36_500, whole: true };

function Period({ name, stored, audiences = [] }: Props) {
  const { t } = useTranslation();
  const before: Days = { days: stored[name], ...(audiences.length > 0 && stored.audienceDays) };
  const form = useForm(`retention ${name}`, before, { isEdit: true });
  const { values } = form;
  const [isConfirming, setIsConfirming] = useState(false);
  const edit = useCommand("editSettings", {
    inlineError: true,
    isEdit: true,
    onDone(saved) {
      queryClient.setQueryData(readOptions("getSettings", {}).queryKey, saved);
      showNotice(t("common.saved"), "done");
      form.done();
    },
  });
  const audienceDays = Object.fromEntries(
    audiences.flatMap((audience) => (values[audience] ? [[audience, values[audience]]] : [])),
  );
  const onConfirm = () => edit.send({ body: { [name]: values.days, ...(audiences.length > 0 && { audienceDays }) } });
  const daysIn = (days: Days, key: keyof Days) => days[key] ?? days.days ?? Number.POSITIVE_INFINITY;
  const shortened = (["days", ...audiences] as const).filter((key) => daysIn(values, key) < daysIn(before, key));
  const confirmation = {
    title: t(`retention.${name}.question`),
    consequence: t(`retention.${name}.deletes`, { count: Math.min(...shortened.map((key) => daysIn(values, key))) }),
    confirmLabel: t("common.save"),
    onConfirm,
  };
  return (
    <Paper withBorder p="md">
      <Form
        form={form}
        command={edit}
        submitLabel={t("common.save")}
        onSubmit={shortened.length > 0 ? () => setIsConfirming(true) : onConfirm}
      >
        <NumberField
          label={t(`retention.${name}.label`)}
          description={t(`retention.${name}.hint`)}
          placeholder={t("retention.forever")}
          {...form.choice("days")}
          {...DAYS_FIELD}
        />
        {audiences.length > 0 && (
          <SimpleGrid cols={3} spacing="xs" style={{ alignItems: "end" }}>
            {audiences.map((audience) => (
              <NumberField
                key={audience}
                size="xs"
                label={t(`audiences.${audience}`)}
                placeholder={t("retention.asAbove")}
                {...form.choice(audience)}
                value={values[audience] ?? null}
                {...DAYS_FIELD}
              />
            ))}
          </SimpleGrid>
        )}
      </Form>
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </Paper>
  );
}

function Inquiries() {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const { dayAndTime } = useTimeFormat();
  return (
    <Paper withBorder p="md">
      <Section title={t("inquiry.list")}>
        <Hint>{t("inquiry.listHint")}</Hint>
        <Loaded query={useRead("listIncidents", { query: { underInquiry: "true" } })}>
          {({ items }) => (
            <Rows>
              {items.map((incident) => (
                <Row
                  key={incident.id}
                  title={
                    <Anchor component={Link} href={`/reports/archive/${incident.id}`} inherit>
                      #{incident.id} {titleOf(incident)}
                    </Anchor>
                  }
                  aside={dayAndTime(incident.startedAt)}
                />
              ))}
            </Rows>
          )}
        </Loaded>
      </Section>
    </Paper>
  );
}
