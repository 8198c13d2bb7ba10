import { type Alert, lastMessages } from "@gripboard/contract";
import { Anchor, Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { headlineOf } from "../../../features/hazmat/headline.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useNow } from "../../../live/useNow.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { showOnMap, startTool } from "../state/tools.ts";
import { AlertForm, useAreas } from "./AlertForm.tsx";

export function Alerts() {
  const { t } = useTranslation();
  const { incident, mayCoordinate } = useIncidentContext();
  const title = t("alerts.new");
  const hasArea = useAreas().length > 0;
  const tools = (
    <>
      <Anchor size="sm" href="/api/alerts.atom" target="_blank" mr={4}>
        {t("alerts.feed")}
      </Anchor>
      {mayCoordinate && (
        <DialogButton label={title} title={title} display={hasArea ? undefined : "none"} wide>
          {(close) => <AlertForm onClose={close} />}
        </DialogButton>
      )}
      {mayCoordinate && (
        <Button
          size="compact-sm"
          variant="default"
          onClick={() => startTool({ make: "alert", title, mode: "polygon" })}
        >
          {t("alerts.draw")}
        </Button>
      )}
    </>
  );
  return (
    <Section title={t("alerts.title")} tools={tools}>
      <Rows empty={t("alerts.none")}>
        {lastMessages(incident.alerts)
          .reverse()
          .map((alert) => (
            <Warning key={alert.firstId ?? alert.id} alert={alert} />
          ))}
      </Rows>
    </Section>
  );
}

function Warning({ alert }: { alert: Alert }) {
  const { t, i18n } = useTranslation();
  const { compactTime } = useTimeFormat();
  const nowMs = useNow(10);
  const cancel = useCommand("cancelAlert");
  // An alert can still be updated or cancelled after its incident has closed.
  const mayChange = useMay("coordinate") && alert.type !== "Cancel";
  const [isConfirming, setIsConfirming] = useState(false);
  const { id, type, areaName, geometry, expiresAt, author, observedAt } = alert;
  const headline = headlineOf(alert, i18n.language);
  // The form stays open when a colleague cancels the alert, so that its text isn't lost.
  const [isUpdating, setIsUpdating] = useState(false);
  const updateTitle = `${t("alerts.update")}: ${headline}`;
  const isOver = nowMs > Date.parse(expiresAt);
  const confirmation = {
    title: t("alerts.cancelTitle", { area: areaName }),
    consequence: t("alerts.cancelHint"),
    confirmLabel: t("alerts.cancel"),
    onConfirm: () => cancel.send({ params: { id } }),
  };
  return (
    <Row
      title={headline}
      detail={joinDetails(
        areaName,
        t(`alerts.types.${type}`, { time: compactTime(observedAt) }),
        author,
        type !== "Cancel" && t(isOver ? "alerts.expired" : "alerts.until", { time: compactTime(expiresAt) }),
      )}
      past={type === "Cancel" || isOver}
      onSelect={() => showOnMap(geometry)}
    >
      <Button
        component="a"
        href={`/api/alerts/${id}.xml`}
        target="_blank"
        size="compact-sm"
        variant="subtle"
        flex="none"
      >
        CAP
      </Button>
      {mayChange && (
        <>
          <Button
            size="compact-sm"
            variant="default"
            flex="none"
            aria-label={updateTitle}
            onClick={() => setIsUpdating(true)}
          >
            {t("alerts.update")}
          </Button>
          <Button
            size="compact-sm"
            variant="subtle"
            flex="none"
            loading={cancel.busy}
            onClick={() => setIsConfirming(true)}
          >
            {t("alerts.cancel")}
          </Button>
        </>
      )}
      {isUpdating && (
        <Dialog title={updateTitle} size="lg" onClose={() => setIsUpdating(false)}>
          <AlertForm last={alert} onClose={() => setIsUpdating(false)} />
        </Dialog>
      )}
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </Row>
  );
}
