import { isRunning, type Link, linkKind } from "@gripboard/contract";
import { Anchor, Checkbox } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { Period } from "../../../ui/time.tsx";
import { EndButton } from "../controls/EndButton.tsx";
import { EditLinkForm, LinkForm } from "./LinkForm.tsx";

const byKind = (a: Link, b: Link) =>
  linkKind.options.indexOf(a.kind) - linkKind.options.indexOf(b.kind) || a.name.localeCompare(b.name);

/** Lists the incident's linked resources, except documents and active teams, which have their own sections. */
export function Links() {
  const { t } = useTranslation();
  const { incident, mayCoordinate } = useIncidentContext();
  const [showsEnded, setShowsEnded] = useState(incident.state !== "open");
  const links = incident.links.filter((link) => link.kind !== "document" && (link.kind !== "team" || !isRunning(link)));
  const ended = links.filter((link) => !isRunning(link)).length;
  const tools = (
    <>
      {ended > 0 && (
        <Checkbox
          size="xs"
          mr="xs"
          label={t("links.showEnded", { ended })}
          checked={showsEnded}
          onChange={({ target }) => setShowsEnded(target.checked)}
        />
      )}
      {mayCoordinate && (
        <DialogButton label={t("links.add")} title={t("links.add")}>
          {(close) => <LinkForm onClose={close} />}
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title={t("links.title")} tools={tools}>
      <Rows empty={t("links.none")}>
        {links
          .filter((link) => showsEnded || isRunning(link))
          .sort(byKind)
          .map((link) => (
            <LinkRow key={link.id} link={link} />
          ))}
      </Rows>
    </Section>
  );
}

function LinkRow({ link }: { link: Link }) {
  const { t, i18n } = useTranslation();
  const { label } = useLookups();
  const { incident, mayCoordinate } = useIncidentContext();
  const { id, kind, name, url, role, quantity, unit, note, processId } = link;
  const process = incident.processes.find((run) => run.id === processId);
  const amount = quantity !== null && `${quantity.toLocaleString(i18n.language)} ${unit ?? ""}`.trim();
  return (
    <Row
      title={
        url ? (
          <Anchor href={url} target="_blank" rel="noreferrer" inherit>
            {name}
          </Anchor>
        ) : (
          joinDetails(name, amount)
        )
      }
      detail={joinDetails(t(`links.kinds.${kind}`), role, process && label("processes", process.code), note)}
      aside={<Period of={link} />}
      past={!isRunning(link)}
    >
      {mayCoordinate && isRunning(link) && (
        <span style={{ flex: "none" }}>
          <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${name}`} variant="subtle">
            {(close) => <EditLinkForm link={link} onClose={close} />}
          </DialogButton>
          <EndButton route="endLink" id={id} label={t("links.end")} name={name} />
        </span>
      )}
    </Row>
  );
}
