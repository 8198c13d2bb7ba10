import type { FieldView } from "@gripboard/contract";
import { IconBiohazard } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { describeExposure } from "../../features/hazmat/exposures.ts";
import { describeCodes, describeSubstance } from "../../features/hazmat/substances.ts";
import { BadgeLayer } from "../../features/map/BadgeLayer.tsx";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { readingImage } from "../../features/map/marker-images.ts";
import { PlumeLayer } from "../../features/map/PlumeLayer.tsx";
import { RouteLayer } from "../../features/map/RouteLayer.tsx";
import { TeamLayer } from "../../features/map/TeamLayer.tsx";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { ReadingBadge } from "../../ui/badges.tsx";
import { formatCoordinates, joinDetails } from "../../ui/format.ts";
import { READING_STYLES } from "../../ui/symbols.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./job.module.css";
import { useOfflineStore } from "./offline-store.ts";
import { ResultsButton } from "./ResultsButton.tsx";
import { RouteSummary } from "./RouteSummary.tsx";
import type { Crew } from "./useCrew.ts";

export function ExposureWarning({ crew: { exposures } }: { crew: Crew }) {
  const { t } = useTranslation();
  if (exposures.length === 0) return null;
  return (
    <div className={css.hazards} data-any role="alert">
      <IconBiohazard />
      <ul>
        {exposures
          .toSorted((a, b) => b.level - a.level)
          .map((exposure) => (
            <li key={JSON.stringify(exposure)} className="typed">
              {describeExposure(exposure, t)}
            </li>
          ))}
      </ul>
    </div>
  );
}

/** A measurement task for the crew. Only the first task's card has a map. */
export function MeasurementCard({ crew, task }: { crew: Crew; task: FieldView["measurements"][number] }) {
  const { t, i18n } = useTranslation();
  const { label } = useLookups();
  const { compactTime } = useTimeFormat();
  const maps = useOfflineStore((state) => state.maps);
  const { id, incidentId, location, asked, substance, instruction, author, setAt, route } = task;
  const nearest = useRead("getNearestAddress", { query: { location: location.coordinates.join() } }).data?.label;
  const points = [location.coordinates, ...(route.geometry?.coordinates ?? [location.coordinates])];
  return (
    <section className={css.measurement} aria-label={t("hazmat.field.task")}>
      <div className={css.job}>
        <p className={css.kind}>
          <ReadingBadge appearance={READING_STYLES.open} label={t("hazmat.verdicts.open")} />
          <b>{t("hazmat.field.task")}</b>
          <span>#{incidentId}</span>
        </p>
        <h2>{asked.map((code) => label("quantities", code)).join(", ")}</h2>
        {substance && (
          <b className="typed">{joinDetails(describeSubstance(substance, i18n.language), describeCodes(substance))}</b>
        )}
        {nearest && <p className="typed">{t("signal.near", { place: nearest })}</p>}
        <p className="figures">{formatCoordinates(location.coordinates)}</p>
        {instruction && <p className={`${css.warning} typed`}>{instruction}</p>}
        <RouteSummary approach={route} readAt={crew.at} />
      </div>
      <ResultsButton crew={crew} task={task} />
      {maps && crew.measurements[0] === task && (
        <div className={css.map}>
          <BaseMap maps={maps} inPage>
            <PlumeLayer plumes={crew.plumes} />
            <RouteLayer ahead={[route]} behind={[]} others={[]} />
            <TeamLayer />
            <BadgeLayer
              id="task"
              badges={[
                { location, image: readingImage(READING_STYLES.open), label: t("hazmat.field.here"), opacity: 1 },
              ]}
            />
            <Camera focus={{ subject: String(id), parts: [], points }} marginPx={32} />
          </BaseMap>
        </div>
      )}
      <small>{t("hazmat.tasks.setBy", { author: author ?? "–", time: compactTime(setAt) })}</small>
    </section>
  );
}
