import type { Fit, Plume } from "@gripboard/contract";
import { Button, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { nextPointsOf, suggestionStyle, useAdvice, useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { ReadingBadge } from "../../../ui/badges.tsx";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { formatAmount } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { showOnMap } from "../state/tools.ts";
import { predictionSecondsOf } from "./PlumeForm.tsx";
import { TaskForm } from "./TaskForm.tsx";

export function Fits() {
  const { t } = useTranslation();
  const { plumes } = useHazmat();
  const advice = useAdvice(plumes);
  const fitted = plumes.flatMap((plume, index) =>
    advice[index] && !plume.caveats.includes("calm") ? (
      <FitSection key={plume.label} plume={plume} pointsBefore={nextPointsOf(advice.slice(0, index)).length} />
    ) : (
      []
    ),
  );
  return fitted.length > 0 ? (
    <Stack>{fitted}</Stack>
  ) : (
    <Section title={t("hazmat.fit.title")}>
      <Hint>{t("hazmat.fit.none")}</Hint>
    </Section>
  );
}

/** Proposes the release rate and wind that best fit the measurements. Nothing changes until the user accepts them. */
function FitSection({ plume, pointsBefore }: { plume: Plume; pointsBefore: number }) {
  const { t, i18n } = useTranslation();
  const { params, mayCoordinate } = useIncidentContext();
  const { plumes, describeFromSource, hasNewWeather } = useHazmat();
  const [advice] = useAdvice([plume]);
  const accept = useCommand("modelPlume");
  const { release, substance, label } = plume;
  if (!advice || !release || !substance) return null;

  const { best, doubt, readings, nextPoints } = advice;
  const isUnreliable = doubt || hasNewWeather(plume);
  const amount = (value: number) => formatAmount(value, i18n.language);
  const isInUse =
    plume.basis === "fit" && best?.releaseKgPerS === release.releaseKgPerS && best.windFromDeg === release.windFromDeg;
  const tools = best && mayCoordinate && !isInUse && (
    <Button
      size="compact-sm"
      variant={isUnreliable ? "default" : "filled"}
      loading={accept.busy}
      onClick={() => {
        const found = { releaseKgPerS: best.releaseKgPerS, windFromDeg: best.windFromDeg, fitted: true };
        accept.send({
          params,
          body: {
            ...release,
            ...found,
            label,
            unNumber: substance.unNumber,
            predictionSeconds: predictionSecondsOf(plume),
          },
        });
      }}
    >
      {t(isUnreliable ? "hazmat.fit.acceptAnyway" : "hazmat.fit.accept")}
    </Button>
  );
  return (
    <Section title={`${t("hazmat.fit.title")}${plumes.length > 1 ? `: ${label}` : ""}`} tools={tools}>
      {doubt && <Notice>{t(`hazmat.doubts.${doubt}`)}</Notice>}
      {best && hasNewWeather(plume) && <Notice>{t("hazmat.fit.oldWind")}</Notice>}
      {tools && plume.contours.some(({ reachM }) => reachM === null) && <Hint>{t("hazmat.fit.keepsDrawn")}</Hint>}
      {best && (
        <Text size="sm">
          <b>{t("hazmat.fit.best", { rate: amount(best.releaseKgPerS), from: Math.round(best.windFromDeg) % 360 })}</b>{" "}
          {t("hazmat.fit.spread", {
            least: amount(best.leastKgPerS),
            most: amount(best.mostKgPerS),
            spread: best.windSpreadDeg,
            factor: amount(best.scatterFactor),
          })}{" "}
          {isInUse && t("hazmat.fit.inUse")}
        </Text>
      )}
      {readings.length > 0 && <Comparison fit={advice} />}
      {mayCoordinate && nextPoints.length > 0 && (
        <>
          <Hint>{t("hazmat.fit.next")}</Hint>
          <Rows>
            {nextPoints.map((point, index) => {
              const appearance = suggestionStyle(pointsBefore + index);
              return (
                <Row
                  key={appearance.sign}
                  icon={<ReadingBadge appearance={appearance} label={appearance.sign} />}
                  title={describeFromSource(point)}
                  onSelect={() => showOnMap(point)}
                >
                  <DialogButton label={t("hazmat.fit.send")} title={`${t("hazmat.fit.send")}: ${appearance.sign}`}>
                    {(close) => <TaskForm picked={point} onClose={close} />}
                  </DialogButton>
                </Row>
              );
            })}
          </Rows>
        </>
      )}
    </Section>
  );
}

function Comparison({ fit: { readings, best } }: { fit: Fit }) {
  const { t, i18n } = useTranslation();
  const { measurements } = useIncidentContext().incident;
  const { describeFromSource } = useHazmat();
  const figure = (name: "measuredPpm" | "modelledPpm" | "fittedPpm") => ({
    label: t(`hazmat.fit.${name}`),
    right: true,
    cell: (reading: Fit["readings"][number]) => formatAmount(reading[name], i18n.language),
  });
  function spotOf({ measurementId }: Fit["readings"][number]) {
    const spot = measurements.find(({ id }) => id === measurementId)?.measuredLocation;
    return spot && describeFromSource(spot);
  }
  return (
    <DataTable
      dense
      rows={readings}
      keyOf={({ measurementId }) => measurementId}
      empty=""
      columns={[
        { label: t("hazmat.fit.where"), cell: spotOf },
        figure("measuredPpm"),
        figure("modelledPpm"),
        ...(best ? [figure("fittedPpm")] : []),
      ]}
    />
  );
}
