import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { Hint, Section } from "../../../ui/Section.tsx";

export function Export() {
  const { t } = useTranslation();
  const { id } = useIncidentContext().incident;
  const file = { href: `/api/incidents/${id}/moving-regions`, download: `incident-${id}.mf.json` };
  const tools = (
    <Button component="a" {...file} size="compact-sm" variant="default">
      {t("areas.export")}
    </Button>
  );
  return (
    <Section title={t("areas.exportTitle")} tools={tools}>
      <Hint>{t("areas.exportHint")}</Hint>
    </Section>
  );
}
