import { currentPlumes, type Plume, type Point } from "@gripboard/contract";
import { type Advice, adviseOn, polarOf } from "@gripboard/hazmat";
import { withoutSuperseded } from "@gripboard/temporal";
import { useQueries } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { formatDistance } from "../../ui/format.ts";
import { useBoard } from "../incidents/board.ts";
import { latestWith } from "../incidents/describe-weather.ts";

/** Where the adviser's work on the incident stands. */
export function useHazmat() {
  const { t, i18n } = useTranslation();
  const { templateHistory, plumeHistory, measurements, weatherHistory, location } = useBoard().incident;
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
    /** A fit or a drawing takes over the wind of the version before it, so only a calculation answers new weather. */
    hasNewWeather({ label, release }: Plume): boolean {
      const calculated = plumeHistory.findLast((each) => each.label === label && each.basis === "model");
      return release !== null && weather.recordedAt > (calculated?.recordedAt ?? "");
    },
    /** A new plume must not become a version of one that is there. */
    freeLabel(name: string): string {
      const labels = Array.from({ length: plumes.length + 1 }, (_, index) =>
        `${name.slice(0, 80)} ${index ? index + 1 : ""}`.trim(),
      );
      return labels.find((free) => !plumes.some(({ label }) => label === free)) ?? name;
    },
    /** As it is said over the radio: how far from the source, and in which direction. */
    describeSpot({ coordinates }: Point): string {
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

/** It is worked out here, from what is on the screen, so that a replay shows the fit as it was. */
export function useAdvice(plumes: Plume[]): (Advice | null)[] {
  const { measurements } = useBoard().incident;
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

/** A suggested point is known by a letter, on the map and in the list. The letters run on from one plume to the next. */
export const suggestionLook = (index: number) => ({
  sign: String.fromCharCode(65 + (index % 26)),
  colour: "#7a3fc4",
  filled: false,
});

/** How far the wind can have carried the gas by the prediction, where that is short of the widest contour's end. */
export function frontOf({ release, releasedAt, predictedFor, contours }: Plume): number | undefined {
  const metres = ((release?.windMPerS ?? 0) * (Date.parse(predictedFor) - Date.parse(releasedAt))) / 1000;
  return metres < (contours[0]?.reachM ?? 0) ? metres : undefined;
}
