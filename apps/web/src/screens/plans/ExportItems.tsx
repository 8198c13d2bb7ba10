import type { Id } from "@gripboard/contract";
import { Menu } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useTranslation } from "react-i18next";
import { api } from "../../server/api.ts";
import { describeError } from "../../server/describe-error.ts";
import { saveFile } from "../../ui/save-file.ts";

/** The menu items that export one plan, or all plans when there is no `id`. */
export function ExportItems({ id }: { id?: Id }) {
  const { t } = useTranslation();
  const save = (crs: string) =>
    api
      .download("exportPlans", { query: { id, crs } })
      .then(async (response) => saveFile(`${id ? `plan-${id}` : "plans"}-${crs}.geojson`, await response.blob()))
      .catch((error) => notifications.show({ color: "red", message: describeError(error), withCloseButton: false }));
  return (["wgs84", "rd"] as const).map((crs) => (
    <Menu.Item key={crs} onClick={() => save(crs)}>
      {t("plans.exportIn", { crs: crs.toUpperCase() })}
    </Menu.Item>
  ));
}
