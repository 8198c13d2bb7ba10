import type { Area, AreaKind } from "@gripboard/contract";
import { standingVersions } from "@gripboard/temporal";
import { Button, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useBoard } from "../../../features/incidents/board.ts";
import { Contents } from "../../../features/incidents/Contents.tsx";
import { AreaMark } from "../../../features/map/legend-marks.tsx";
import { useNow } from "../../../live/useNow.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Confirm } from "../../../ui/Confirm.tsx";
import { dotted } from "../../../ui/format.ts";
import { Opener } from "../../../ui/Opener.tsx";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { pickUp, showOnMap } from "../state/tools.ts";
import { useView } from "../state/useView.ts";

export function AreaSection({ kind }: { kind: AreaKind }) {
  const { t } = useTranslation();
  const { incident, params, mayCoordinate } = useBoard();
  const versions = standingVersions(incident.areaHistory.filter((each) => each.kind === kind));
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
        onClick={() => pickUp({ make: "area", kind, title, mode: "polygon" })}
      />
      {geometry && (
        <Button {...button(t("areas.adjust"))} onClick={() => pickUp({ make: "area", kind, title, from: geometry })} />
      )}
      {geometry && (
        <Opener label={t("areas.lift")} title={`${t("areas.lift")}: ${title}`}>
          {(close) => (
            <CommandForm
              route="drawArea"
              submitLabel={t("areas.lift")}
              request={(observedAt) => ({ params, body: { kind, geometry: null, observedAt } })}
              onDone={close}
            />
          )}
        </Opener>
      )}
    </>
  );
  return (
    <Section title={title} tools={tools}>
      {shown?.geometry && <Expectation version={shown} />}
      {shown?.geometry ? (
        <Contents geometry={shown.geometry} />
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
  const { moment } = useTimeFormat();
  const isOver = useNow(10) > Date.parse(expectedTo ?? "");
  if (!expectedFrom && !expectedTo) return null;
  const period = { from: moment(expectedFrom ?? observedAt), to: expectedTo && moment(expectedTo) };
  return (
    <Text size="sm" c={isOver ? "var(--danger)" : undefined}>
      {dotted(
        expectedTo ? t("areas.expectedBetween", period) : t("areas.expectedAfter", period),
        isOver && t("areas.outdated"),
      )}
    </Text>
  );
}

function Version({ version, number, isLast }: { version: Area; number: number; isLast: boolean }) {
  const { t } = useTranslation();
  const { moment } = useTimeFormat();
  const { params, mayCoordinate } = useBoard();
  const { view, look } = useView();
  const [asking, setAsking] = useState(false);
  const withdraw = useCommand("drawArea");
  const { id, kind, geometry, observedAt, author } = version;
  function select(): void {
    look({ version: view.version === id ? undefined : id });
    if (geometry) showOnMap(geometry);
  }
  const question = {
    title: t("areas.withdrawTitle"),
    consequence: t("areas.withdrawHint"),
    verb: t("counts.withdraw"),
    onYes: () => withdraw.send({ params, body: { kind, geometry: null, withdrawn: true, observedAt } }),
  };
  return (
    <Row
      mark={<AreaMark kind={kind} />}
      title={geometry ? t("areas.version", { number }) : t("areas.lifted")}
      aside={dotted(author, moment(observedAt))}
      past={!isLast}
      selected={view.version === id}
      onSelect={select}
    >
      {mayCoordinate && view.version === id && (
        <Button size="compact-sm" variant="subtle" loading={withdraw.busy} onClick={() => setAsking(true)}>
          {t("counts.withdraw")}
        </Button>
      )}
      <Confirm question={asking ? question : null} onClose={() => setAsking(false)} />
    </Row>
  );
}
