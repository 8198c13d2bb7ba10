import { DAY_MS } from "@gripboard/temporal";
import { useElementSize, useMergedRef } from "@mantine/hooks";
import type * as PlotLibrary from "@observablehq/plot";
import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { LoadingOrError } from "./Loaded.tsx";
import { useTimeFormat } from "./time.tsx";
import { timeTicks } from "./time-ticks.ts";

type Props = {
  /** Describes the chart for screen readers. The numbers themselves belong in a table beside it. */
  label: string;
  heightRem: number;
  draw(plot: typeof PlotLibrary, remPx: number, widthPx: number): PlotLibrary.PlotOptions;
};

/** Observable Plot is large, so it is only loaded when the first chart is shown. */
export function Chart({ label, heightRem, draw }: Props) {
  const { ref: measure, width } = useElementSize<HTMLDivElement>();
  const frame = useRef<HTMLDivElement>(null);
  const ref = useMergedRef(measure, frame);
  const library = useQuery({
    queryKey: ["plot"],
    queryFn: () => import("@observablehq/plot"),
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
  });

  useEffect(() => {
    if (!library.data || !width) return;
    const remPx = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    const chart = library.data.plot({
      width,
      height: heightRem * remPx,
      marginRight: remPx,
      style: { fontFamily: "inherit", fontSize: "0.75rem", background: "none" },
      ...draw(library.data, remPx, width),
    });
    chart.ariaHidden = "true";
    frame.current?.replaceChildren(chart);
  });

  return library.error ? (
    <LoadingOrError query={library} />
  ) : (
    <div ref={ref} role="img" aria-label={label} style={{ height: `${heightRem}rem` }} />
  );
}

export function TimeChart({ fromMs, toMs, draw, ...chart }: Props & { fromMs: number; toMs: number }) {
  const { minute, compactTime } = useTimeFormat();
  const tickFormat = (at: Date) => (toMs - fromMs > DAY_MS ? compactTime : minute)(at.getTime());
  const x: PlotLibrary.ScaleOptions = {
    type: "utc",
    domain: [fromMs, toMs],
    label: null,
    tickFormat,
    grid: true,
  };
  function drawWithTimes(...given: Parameters<Props["draw"]>): PlotLibrary.PlotOptions {
    const [, remPx, widthPx] = given;
    const options = draw(...given);
    const labelPx = (toMs - fromMs > DAY_MS ? 7 : 3.5) * remPx;
    return {
      x: { ...x, ticks: timeTicks(fromMs, toMs, (widthPx - (options.marginLeft ?? 0) - remPx) / labelPx) },
      ...options,
    };
  }
  return <Chart {...chart} draw={drawWithTimes} />;
}
