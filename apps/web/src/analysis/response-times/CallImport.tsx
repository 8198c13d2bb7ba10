import { Select } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../server/api.ts";
import { useSession } from "../../session/session.ts";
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
    </ImportForm>
  );
}
