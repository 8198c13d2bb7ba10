import type { Plume } from "@gripboard/contract";
import { distanceM, withoutSuperseded } from "@gripboard/temporal";
import { Button, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { describeRelease } from "../../../features/hazmat/describe-release.ts";
import { describeCodes, describeSubstance, describeThresholds } from "../../../features/hazmat/substances.ts";
import { gasFrontM, useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { WindShiftNotice } from "../../../features/incidents/WindShiftNotice.tsx";
import { useNow } from "../../../live/useNow.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { formatDistance, joinDetails } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { Collapsible, Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { EndButton } from "../controls/EndButton.tsx";
import { startTool } from "../state/tools.ts";
import { ContourRow } from "./ContourRow.tsx";
import { PlumeForm } from "./PlumeForm.tsx";
import { Stocks } from "./Stocks.tsx";

export function Plumes() {
  const { t } = useTranslation();
  const { mayCoordinate } = useIncidentContext();
  const { plumes } = useHazmat();
  const title = t("hazmat.plume.byHand");
  const tools = mayCoordinate && (
    <>
      <DialogButton
        label={t(plumes.length > 0 ? "hazmat.plume.another" : "hazmat.plume.new")}
        title={t(plumes.length > 0 ? "hazmat.plume.another" : "hazmat.plume.new")}
        wide
      >
        {(close) => <PlumeForm onClose={close} />}
      </DialogButton>
      <Button
        size="compact-sm"
        variant="default"
        onClick={() => startTool({ make: "contour", title, mode: "polygon" })}
      >
        {title}
      </Button>
    </>
  );
  return (
    <Section title={t("hazmat.plume.title")} tools={tools}>
      <WindShiftNotice />
      {plumes.length === 0 && <Hint>{t("hazmat.plume.none")}</Hint>}
      {plumes.map((plume) => (
        <PlumeDetails key={plume.label} plume={plume} />
      ))}
      <Stocks />
    </Section>
  );
}

function PlumeDetails({ plume }: { plume: Plume }) {
  const { t, i18n } = useTranslation();
  const { incident, mayCoordinate } = useIncidentContext();
  const { weather, hasNewWeather, template } = useHazmat();
  const { compactTime } = useTimeFormat();
  const [revising, setRevising] = useState(false);
  const { id, label, substance, release, contours, caveats, author, observedAt } = plume;
  const versions = withoutSuperseded(incident.plumeHistory.filter((each) => each.label === label));
  const hasSourceMoved =
    release &&
    template &&
    template.recordedAt > plume.recordedAt &&
    distanceM(template.location.coordinates, release.location.coordinates) > 25;
  const wind = { from: weather.windFromDeg ?? "?", speed: weather.windMPerS?.toLocaleString(i18n.language) ?? "?" };
  return (
    <>
      <Rows>
        {[
          <Row
            key="plume"
            title={joinDetails(label, t("areas.version", { number: versions.length }), author, compactTime(observedAt))}
            detail={describeRelease(plume, t, i18n.language)}
          >
            {mayCoordinate && (
              <>
                <Button size="compact-sm" variant="default" flex="none" onClick={() => setRevising(true)}>
                  {t("hazmat.plume.revise")}
                </Button>
                <EndButton route="endPlume" id={id} label={t("hazmat.plume.end")} name={label} />
              </>
            )}
          </Row>,
        ]}
      </Rows>
      {hasSourceMoved && <Notice>{t("hazmat.plume.leftBehind")}</Notice>}
      {hasNewWeather(plume) && (
        <Notice button={mayCoordinate ? t("hazmat.plume.review") : undefined} onClick={() => setRevising(true)}>
          {t("hazmat.plume.newWeather", wind)}
        </Notice>
      )}
      {caveats.map((caveat) => (
        <Notice key={caveat}>{t(`hazmat.caveats.${caveat}`)}</Notice>
      ))}
      {contours.map((contour) => (
        <ContourRow key={contour.level} plume={plume} contour={contour} />
      ))}
      <Prediction plume={plume} />
      {substance && (
        <Hint>
          {joinDetails(
            describeSubstance(substance, i18n.language),
            describeCodes(substance),
            describeThresholds(substance, t, i18n.language),
          )}
        </Hint>
      )}
      {release && <Hint>{t("hazmat.plume.limits")}</Hint>}
      {versions.length > 1 && (
        <Collapsible title={t("hazmat.plume.versions", { count: versions.length })}>
          <Rows>
            {versions.toReversed().map((each) => (
              <Row
                key={each.id}
                title={describeRelease(each, t, i18n.language)}
                aside={joinDetails(each.author, compactTime(each.observedAt))}
              />
            ))}
          </Rows>
        </Collapsible>
      )}
      {revising && (
        <Dialog title={`${t("hazmat.plume.revise")}: ${label}`} size="lg" onClose={() => setRevising(false)}>
          <PlumeForm last={plume} onClose={() => setRevising(false)} />
        </Dialog>
      )}
    </>
  );
}

function Prediction({ plume }: { plume: Plume }) {
  const { t, i18n } = useTranslation();
  const time = useTimeFormat().compactTime(plume.predictedFor);
  const frontM = gasFrontM(plume);
  const isOver = useNow(10) > Date.parse(plume.predictedFor);
  if (!plume.shiftOutline) return null;
  return (
    <Text size="sm" c={isOver ? "var(--danger)" : undefined}>
      {frontM
        ? t("hazmat.plume.front", { time, distance: formatDistance(frontM, i18n.language) })
        : t("hazmat.plume.filled", { time })}
      {isOver && ` ${t("hazmat.plume.expired")}`}
    </Text>
  );
}
