import type { Area, AreaKind } from "@gripboard/contract";
import { effectiveVersions } from "@gripboard/temporal";
import { Button, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { AreaSummary } from "../../../features/incidents/AreaSummary.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { AreaBadge } from "../../../features/map/legend-badges.tsx";
import { useNow } from "../../../live/useNow.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { TimeForm } from "../../../ui/CommandForm.tsx";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { showOnMap, startTool } from "../state/tools.ts";
import { useView } from "../state/useView.ts";

export function AreaSection({ kind }: { kind: AreaKind }) {
  const { t } = useTranslation();
  const { incident, params, mayCoordinate } = useIncidentContext();
  const versions = effectiveVersions(incident.areaHistory.filter((each) => each.kind === kind));
  const current = versions.at(-1);
  const geometry = incident.areas[kind];
  const title = t(`areas.kinds.${kind}`);
  const { version: chosenId } = useView().view;
  const shown = versions.find(({ id }) => id === chosenId) ?? current;
  const button = (label: string) => ({
    size: "compact-sm",
    variant: "default",
    "aria-label": `${label}: ${title}`,
    children: label,
  });

  const tools = mayCoordinate && (
    <>
      <Button
        {...button(t(geometry ? "areas.redraw" : "drawings.draw"))}
        onClick={() => startTool({ make: "area", kind, title, mode: "polygon" })}
      />
      {geometry && (
        <Button
          {...button(t("areas.adjust"))}
          onClick={() => startTool({ make: "area", kind, title, from: geometry })}
        />
      )}
      {geometry && (
        <DialogButton label={t("areas.lift")} title={`${t("areas.lift")}: ${title}`}>
          {(close) => (
            <TimeForm
              route="drawArea"
              submitLabel={t("areas.lift")}
              request={(observedAt) => ({ params, body: { kind, geometry: null, observedAt } })}
              onDone={close}
            />
          )}
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title={title} tools={tools}>
      {shown?.geometry && <Expectation version={shown} />}
      {shown?.geometry ? (
        <AreaSummary geometry={shown.geometry} />
      ) : (
        <Hint>{t(current ? "areas.lifted" : "areas.none")}</Hint>
      )}
      <Rows>
        {versions
          .map((version, index) => (
            <Version key={version.id} version={version} number={index + 1} isLast={version === current} />
          ))
          .reverse()}
      </Rows>
    </Section>
  );
}

function Expectation({ version: { expectedFrom, expectedTo, observedAt } }: { version: Area }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const isOver = useNow(10) > Date.parse(expectedTo ?? "");
  if (!expectedFrom && !expectedTo) return null;
  const period = { from: compactTime(expectedFrom ?? observedAt), to: expectedTo && compactTime(expectedTo) };
  return (
    <Text size="sm" c={isOver ? "var(--danger)" : undefined}>
      {joinDetails(
        expectedTo ? t("areas.expectedBetween", period) : t("areas.expectedAfter", period),
        isOver && t("areas.outdated"),
      )}
    </Text>
  );
}

function Version({ version, number, isLast }: { version: Area; number: number; isLast: boolean }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { params, mayCoordinate } = useIncidentContext();
  const { view, updateView } = useView();
  const [isConfirming, setIsConfirming] = useState(false);
  const withdraw = useCommand("drawArea");
  const { id, kind, geometry, observedAt, author } = version;
  function select(): void {
    updateView({ version: view.version === id ? undefined : id });
    if (geometry) showOnMap(geometry);
  }
  const confirmation = {
    title: t("areas.withdrawTitle"),
    consequence: t("areas.withdrawHint"),
    confirmLabel: t("counts.withdraw"),
    onConfirm: () => withdraw.send({ params, body: { kind, geometry: null, withdrawn: true, observedAt } }),
  };
  return (
    <Row
      icon={<AreaBadge kind={kind} />}
      title={geometry ? t("areas.version", { number }) : t("areas.lifted")}
      aside={joinDetails(author, compactTime(observedAt))}
      past={!isLast}
      selected={view.version === id}
      onSelect={select}
    >
      {mayCoordinate && view.version === id && (
        <Button size="compact-sm" variant="subtle" loading={withdraw.busy} onClick={() => setIsConfirming(true)}>
          {t("counts.withdraw")}
        </Button>
      )}
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </Row>
  );
}
