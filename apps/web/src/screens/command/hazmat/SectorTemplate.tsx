import { arcOf, downwindSectors, sectorNumbers } from "@gripboard/hazmat";
import { withoutSuperseded } from "@gripboard/temporal";
import { Button, Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { joinDetails } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { Collapsible, Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { showOnMap, startTool } from "../state/tools.ts";
import { useSectorMarking } from "./useSectorMarking.ts";

export function SectorTemplate() {
  const { t } = useTranslation();
  const { incident, params, mayCoordinate } = useIncidentContext();
  const { template, weather } = useHazmat();
  const { marked, mark, toggle } = useSectorMarking();
  const { compactTimeWithSeconds } = useTimeFormat();
  const place = useCommand("setTemplate", {
    onDone: ({ location, ringsM }) =>
      showOnMap({
        type: "LineString",
        coordinates: arcOf(location.coordinates, ringsM.at(-2) ?? Math.max(...ringsM), 0, 360),
      }),
  });
  const title = t("hazmat.template.title");
  const tools = mayCoordinate && (
    <>
      {!template && (
        <Button size="compact-sm" loading={place.busy} onClick={() => place.send({ params, body: {} })}>
          {t("hazmat.template.place")}
        </Button>
      )}
      <Button size="compact-sm" variant="default" onClick={() => startTool({ make: "template", title, mode: "point" })}>
        {t(template ? "hazmat.template.move" : "hazmat.template.pick")}
      </Button>
    </>
  );
  if (!template)
    return (
      <Section title={title} tools={tools}>
        <Hint>{t("hazmat.template.none")}</Hint>
      </Section>
    );

  const downwind = downwindSectors(template.sectorCount, weather.windFromDeg, weather.windMPerS);
  const versions = withoutSuperseded(incident.templateHistory);
  const lastMarked = versions.findLast((each, index) => String(each.marked) !== String(versions[index - 1]?.marked));
  const isOutdated =
    weather.recordedAt > (lastMarked?.recordedAt ?? "") && downwind.some((sector) => !marked.includes(sector));
  return (
    <Section title={title} tools={tools}>
      <Group gap={4} role="group" aria-label={t("hazmat.template.marked")}>
        {sectorNumbers(template.sectorCount).map((sector) => (
          <Button
            key={sector}
            size="compact-sm"
            w="2.5rem"
            px={0}
            variant={marked.includes(sector) ? "filled" : "default"}
            aria-label={t("hazmat.template.sector", { sector })}
            aria-pressed={marked.includes(sector)}
            aria-disabled={!mayCoordinate}
            onClick={() => mayCoordinate && toggle(sector)}
          >
            {sector}
          </Button>
        ))}
      </Group>
      {weather.windFromDeg === null && <Hint>{t("hazmat.template.noWind")}</Hint>}
      {isOutdated && mayCoordinate && (
        <Notice button={t("hazmat.template.markThese")} onClick={() => mark(downwind)}>
          {t("hazmat.template.proposed", { sectors: downwind.join(", ") })}
        </Notice>
      )}
      <Collapsible title={t("hazmat.template.changes", { count: versions.length })}>
        <Rows>
          {versions
            .map(({ id, marked: sectors, location, author, observedAt }, index) => {
              const isMoved =
                index > 0 && String(versions[index - 1]?.location.coordinates) !== String(location.coordinates);
              const text = t("hazmat.template.state", { sectors: sectors.join(", ") || "–" });
              return (
                <Row
                  key={id}
                  title={joinDetails(text, isMoved && t("hazmat.template.moved"))}
                  aside={joinDetails(author, compactTimeWithSeconds(observedAt))}
                />
              );
            })
            .reverse()}
        </Rows>
      </Collapsible>
    </Section>
  );
}
