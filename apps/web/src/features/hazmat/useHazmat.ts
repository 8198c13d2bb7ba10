import { currentPlumes, latestWith, type Plume, type Point } from "@gripboard/contract";
import { type Advice, adviseOn, polarOf } from "@gripboard/hazmat";
import { withoutSuperseded } from "@gripboard/temporal";
import { useQueries } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { formatDistance } from "../../ui/format.ts";
import { useIncidentContext } from "../incidents/incident-context.ts";

/** The incident's current sector template, plumes and weather, which the hazmat screens share. */
export function useHazmat() {
  const { t, i18n } = useTranslation();
  const { templateHistory, plumeHistory, measurements, weatherHistory, location } = useIncidentContext().incident;
  const template = withoutSuperseded(templateHistory).at(-1);
  const plumes = currentPlumes(plumeHistory);
  const source = template?.location ?? location;
  const reports = (["windFromDeg", "windMPerS", "cloudOktas"] as const).map((name) => latestWith(weatherHistory, name));
  const weather = {
    windFromDeg: reports[0]?.windFromDeg ?? null,
    windMPerS: reports[1]?.windMPerS ?? null,
    cloudOktas: reports[2]?.cloudOktas ?? null,
    recordedAt:
      reports
        .map((report) => report?.recordedAt ?? "")
        .sort()
        .at(-1) ?? "",
  };
  return {
    template,
    plumes,
    source,
    weather,
    unNumber: plumes.at(-1)?.substance?.unNumber ?? measurements.findLast((each) => each.unNumber)?.unNumber ?? null,
    /**
     * Whether weather was reported after the plume was last modelled. Fitted and drawn versions don't count, because
     * they reuse the earlier wind.
     */
    hasNewWeather({ label, release }: Plume): boolean {
      const calculated = plumeHistory.findLast((each) => each.label === label && each.basis === "model");
      return release !== null && weather.recordedAt > (calculated?.recordedAt ?? "");
    },
    /** Plumes with the same label are versions of each other, so a new plume gets a number if its name is taken. */
    unusedLabel(name: string): string {
      const labels = Array.from({ length: plumes.length + 1 }, (_, index) =>
        `${name.slice(0, 80)} ${index ? index + 1 : ""}`.trim(),
      );
      return labels.find((free) => !plumes.some(({ label }) => label === free)) ?? name;
    },
    /** Describes a point as it is said over the radio: its distance and bearing from the source. */
    describeFromSource({ coordinates }: Point): string {
      const { metres, bearingDeg } = polarOf(source.coordinates, coordinates);
      const spot = t("hazmat.tasks.spot", {
        distance: formatDistance(metres, i18n.language),
        bearing: Math.round(bearingDeg) % 360,
      });
      const sector = template && Math.floor((bearingDeg * template.sectorCount) / 360) + 1;
      return sector ? `${spot}, ${t("hazmat.template.sector", { sector }).toLowerCase()}` : spot;
    },
  };
}

/**
 * Fits each plume to the measurements. This runs in the browser on the data shown, so that a replay shows the fit of
 * that time.
 */
export function useAdvice(plumes: Plume[]): (Advice | null)[] {
  const { measurements } = useIncidentContext().incident;
  const state = measurements.map(({ id, completedAt, cancelledAt, discarded }) => [
    id,
    completedAt,
    cancelledAt,
    discarded,
  ]);
  const queries = plumes.map((plume) => {
    const advise = () => adviseOn(plume, measurements);
    return {
      queryKey: ["advice", plume.id, state],
      queryFn: advise,
      initialData: advise,
      staleTime: Number.POSITIVE_INFINITY,
    };
  });
  return useQueries({ queries }).map(({ data }) => data ?? null);
}

export const nextPointsOf = (advice: (Advice | null)[]) => advice.flatMap((each) => each?.nextPoints ?? []);

/**
 * Suggested measuring points are lettered A, B, C on the map and in the list. The letters continue from one plume to
 * the next.
 */
export const suggestionStyle = (index: number) => ({
  sign: String.fromCharCode(65 + (index % 26)),
  colour: "#7a3fc4",
  filled: false,
});

/**
 * How far the wind has carried the gas at the time of the prediction. It is undefined once the gas has filled the
 * widest contour.
 */
export function gasFrontM({ release, releasedAt, predictedFor, contours }: Plume): number | undefined {
  const metres = ((release?.windMPerS ?? 0) * (Date.parse(predictedFor) - Date.parse(releasedAt))) / 1000;
  return metres < (contours[0]?.reachM ?? 0) ? metres : undefined;
}
