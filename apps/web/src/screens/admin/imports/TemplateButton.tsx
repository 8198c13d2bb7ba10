import type { ImportKind } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconDownload } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { api } from "../../../server/api.ts";
import { describeError } from "../../../server/describe-error.ts";
import { saveFile } from "../../../ui/save-file.ts";

export function TemplateButton({ kind }: { kind: Exclude<ImportKind, "map"> }) {
  const { t } = useTranslation();
  const save = () =>
    api
      .download("getImportTemplate", { params: { kind } })
      .then(async (response) => saveFile(`${kind}.${kind === "plans" ? "geojson" : "csv"}`, await response.blob()))
      .catch((error) => notifications.show({ color: "red", message: describeError(error) }));
  return (
    <Button variant="subtle" size="compact-sm" flex="none" leftSection={<IconDownload size="1rem" />} onClick={save}>
      {t("imports.template")}
    </Button>
  );
}
