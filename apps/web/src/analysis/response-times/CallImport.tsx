import { Button, Select } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useSession } from "../../session/session.ts";
import { Confirm, type Question } from "../../ui/Confirm.tsx";
import { ImportForm } from "../../ui/ImportForm.tsx";

export function CallImport({ onImported }: { onImported(): void }) {
  const { t } = useTranslation();
  const ownZone = useSession().timeZone;
  const [timeZone, setTimeZone] = useState(ownZone);
  async function run(file: File) {
    const result = await api.importFile({ params: { kind: "calls" }, query: { timeZone } }, file);
    onImported();
    return result;
  }
  const [question, setQuestion] = useState<Question | null>(null);
  const remove = useCommand("removeImportedCalls", {
    onDone() {
      notifications.show({ message: t("times.removed") });
      onImported();
    },
  });
  const ask = () =>
    setQuestion({
      title: t("times.remove"),
      consequence: t("times.removeHint"),
      verb: t("times.remove"),
      onYes: () => remove.send({}),
    });
  return (
    <ImportForm
      label={t("times.file")}
      hint={t("times.fileHint")}
      run={run}
      summaryOf={(figures) => t("times.imported", figures)}
    >
      <Select
        label={t("times.zone")}
        data={[...new Set([ownZone, ...Intl.supportedValuesOf("timeZone")])]}
        value={timeZone}
        onChange={(zone) => setTimeZone(zone ?? ownZone)}
        searchable
      />
      <Button variant="subtle" size="compact-sm" mr="auto" loading={remove.busy} onClick={ask}>
        {t("times.remove")}
      </Button>
      <Confirm question={question} onClose={() => setQuestion(null)} />
    </ImportForm>
  );
}
