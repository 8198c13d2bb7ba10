import type { WholeIncident } from "@gripboard/contract";
import { heldMeetings } from "@gripboard/contract";
import { Button, Checkbox, Stack } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import css from "../../features/print/print.module.css";
import { api } from "../../server/api.ts";
import { describeError } from "../../server/describe-error.ts";
import { useCommand } from "../../server/useCommand.ts";
import { saveFile } from "../../ui/save-file.ts";
import { showNotice } from "../../ui/show-notice.ts";
import { AfterAction } from "./AfterAction.tsx";
import { Minutes } from "./Minutes.tsx";
import { SituationReport } from "./SituationReport.tsx";

/** Every report of an incident, one after the other. */
export function AllReports() {
  return (
    <Stack gap="lg">
      <AfterAction />
      <SituationReport />
      {heldMeetings(useIncidentContext().incident.meetings).map(({ id }) => (
        <Minutes key={id} meetingId={id} />
      ))}
    </Stack>
  );
}

/** The reports on screen as a page that needs no server. Maps become images, and photos are those in the archive. */
function reportsAsPage({ id, photos }: WholeIncident): Blob {
  const page = document.implementation.createHTMLDocument(`#${id}`);
  page.documentElement.lang = document.documentElement.lang;
  page.documentElement.dataset.mantineColorScheme = "light";
  page.head.innerHTML += `<meta charset="utf-8">`;
  const rules = [...document.styleSheets].flatMap(({ cssRules }) => [...cssRules].map(({ cssText }) => cssText));
  page.head.append(Object.assign(page.createElement("style"), { textContent: rules.join("\n") }));
  for (const sheet of document.querySelectorAll(`.${css.sheet}`)) {
    const copy = page.body.appendChild(page.importNode(sheet, true));
    const maps = [...sheet.querySelectorAll("canvas")];
    for (const [index, canvas] of [...copy.querySelectorAll("canvas")].entries()) {
      const image = Object.assign(page.createElement("img"), { src: maps[index]?.toDataURL("image/jpeg", 0.9) });
      image.style.cssText = canvas.style.cssText;
      canvas.replaceWith(image);
    }
  }
  for (const photo of photos)
    for (const image of page.querySelectorAll(`img[src*="/photos/${photo.id}/"]`))
      image.setAttribute("src", `photos/${photo.id}.${photo.format}`);
  return new Blob(["<!doctype html>", page.documentElement.outerHTML]);
}

export function ArchiveTools({ incident, isLoading }: { incident: WholeIncident; isLoading: boolean }) {
  const { t } = useTranslation();
  const params = { id: incident.id };
  const setInquiry = useCommand("setInquiry");
  const saving = useMutation({
    async mutationFn() {
      const response = await api.download("getArchive", { params }, reportsAsPage(incident));
      saveFile(`incident-${incident.id}.zip`, await response.blob());
    },
    onError: (error) => showNotice(describeError(error), "danger"),
  });
  return (
    <>
      <Checkbox
        mb={8}
        label={t("inquiry.keep")}
        checked={incident.underInquiry}
        onChange={({ target }) => setInquiry.send({ params, body: { underInquiry: target.checked } })}
      />
      <Button
        leftSection={<IconDownload size="1rem" />}
        loading={isLoading || saving.isPending}
        onClick={() => saving.mutate()}
      >
        {t("inquiry.save")}
      </Button>
    </>
  );
}
