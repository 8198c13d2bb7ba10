import type { TimelineMark } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { memo } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { CALL_COLOUR, gripColour } from "../../ui/symbols.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./timeline.module.css";

type Range = { fromMs: number; toMs: number };

const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240, 360, 720, 1440, 2880, 10_080, 43_200];
const MOST_TICKS = 7;

export function useMarkText(): (mark: TimelineMark) => string {
  const { t } = useTranslation();
  const { label } = useLookups();
  return ({ kind, callType, gripLevel, text, incidentId }) => {
    const heading = { call: t("log.call.received"), grip: `GRIP ${gripLevel}`, decision: t("notes.kinds.decision") }[
      kind
    ];
    return [incidentId && `#${incidentId}`, heading, label("call-types", callType), text].filter(Boolean).join(" · ");
  };
}

/** The scale under the slider, with differently shaped markers for calls, GRIP changes and decisions. */
export const Track = memo(function Track({ fromMs, toMs, marks }: Range & { marks: TimelineMark[] }) {
  const { minute, moment } = useTimeFormat();
  const textOf = useMarkText();
  const placeOf = (atMs: number) => ({ left: `${(100 * (atMs - fromMs)) / (toMs - fromMs)}%` });
  const stepMs = (TICK_MINUTES.find((step) => (toMs - fromMs) / step / MINUTE_MS <= MOST_TICKS) ?? 525_600) * MINUTE_MS;
  const firstMs = Math.ceil(fromMs / stepMs) * stepMs;
  const ticks = Array.from(
    { length: Math.floor((toMs - firstMs) / stepMs) + 1 },
    (_, index) => firstMs + index * stepMs,
  );
  return (
    <div className={css.scale} aria-hidden="true">
      {ticks.map((atMs) => (
        <time key={atMs} style={placeOf(atMs)}>
          {(stepMs >= 360 * MINUTE_MS ? moment : minute)(atMs)}
        </time>
      ))}
      {marks.map((mark) => (
        <i
          key={`${mark.kind} ${mark.id}`}
          data-kind={mark.kind}
          title={`${minute(mark.at)} ${textOf(mark)}`}
          style={{
            ...placeOf(Date.parse(mark.at)),
            background: { call: CALL_COLOUR, grip: gripColour(mark.gripLevel ?? 0), decision: undefined }[mark.kind],
          }}
        >
          {mark.gripLevel}
        </i>
      ))}
    </div>
  );
});
