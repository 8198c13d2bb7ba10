import { Paper, Stack } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { queryClient } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { readOptions, useRead } from "../../server/useRead.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { Form } from "../../ui/Form.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { showNotice } from "../../ui/show-notice.ts";
import { useForm } from "../../ui/useForm.ts";

const SETTINGS = ["personalDays", "positionDays"] as const;

/** Edits how long personal details and positions are kept. */
export function Retention() {
  return (
    <Loaded query={useRead("getSettings", {})}>
      {(settings) => (
        <Stack maw="44rem">
          {SETTINGS.map((name) => (
            <Period key={name} name={name} stored={settings[name]} />
          ))}
        </Stack>
      )}
    </Loaded>
  );
}

function Period({ name, stored }: { name: (typeof SETTINGS)[number]; stored: number | null }) {
  const { t } = useTranslation();
  const form = useForm(`retention ${name}`, { days: stored }, { isEdit: true });
  const { days } = form.values;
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
  const onConfirm = () => edit.send({ body: { [name]: days } });
  const isShorter = days !== null && days < (stored ?? Number.POSITIVE_INFINITY);
  const confirmation = {
    title: t(`retention.${name}.question`),
    consequence: t(`retention.${name}.deletes`, { count: days ?? 0 }),
    confirmLabel: t("common.save"),
    onConfirm,
  };
  return (
    <Paper withBorder p="md">
      <Form
        form={form}
        command={edit}
        submitLabel={t("common.save")}
        onSubmit={isShorter ? () => setIsConfirming(true) : onConfirm}
      >
        <NumberField
          label={t(`retention.${name}.label`)}
          description={t(`retention.${name}.hint`)}
          placeholder={t("retention.forever")}
          {...form.choice("days")}
          min={1}
          max={36_500}
          whole
        />
      </Form>
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </Paper>
  );
}
