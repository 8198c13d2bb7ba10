import { isRunning } from "@gripboard/contract";
import { Anchor } from "@mantine/core";
import { IconFile } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { api } from "../../../server/api.ts";
import { useMay } from "../../../session/session.ts";
import { ChooseFile } from "../../../ui/ChooseFile.tsx";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { Period } from "../../../ui/time.tsx";
import { EndButton } from "../controls/EndButton.tsx";

export function Documents() {
  const { t } = useTranslation();
  const { incident, params, mayCoordinate } = useIncidentContext();
  const mayOpen = useMay("read-desk");
  const upload = useMutation({
    mutationFn: (file: File) => api.upload("uploadDocument", { params, query: { name: file.name.slice(-200) } }, file),
  });
  const tools = mayCoordinate && incident.state === "open" && (
    <ChooseFile size="compact-sm" loading={upload.isPending} onFile={upload.mutate}>
      {t("links.upload")}
    </ChooseFile>
  );
  return (
    <Section title={t("links.documents")} tools={tools}>
      <ErrorAlert error={upload.error} />
      <Rows empty={t("links.noDocuments")}>
        {incident.links
          .filter(({ documentId }) => documentId)
          .map((link) => (
            <Row
              key={link.id}
              icon={<IconFile size="1.1rem" />}
              title={
                mayOpen ? (
                  <Anchor href={`/api/documents/${link.documentId}`} download inherit>
                    {link.name}
                  </Anchor>
                ) : (
                  t("links.hiddenDocument")
                )
              }
              aside={<Period of={link} />}
              past={!isRunning(link)}
            >
              {mayCoordinate && isRunning(link) && (
                <EndButton route="endLink" id={link.id} label={t("links.end")} name={link.name} />
              )}
            </Row>
          ))}
      </Rows>
    </Section>
  );
}
