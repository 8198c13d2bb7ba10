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
const MAX_TICKS = 7;

export function useEventText(): (timelineEvent: TimelineMark) => string {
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
export const TimelineScale = memo(function TimelineScale({ fromMs, toMs, events }: Range & { events: TimelineMark[] }) {
  const { minute, compactTime } = useTimeFormat();
  const textOf = useEventText();
  const positionOf = (atMs: number) => ({ left: `${(100 * (atMs - fromMs)) / (toMs - fromMs)}%` });
  const stepMs = (TICK_MINUTES.find((step) => (toMs - fromMs) / step / MINUTE_MS <= MAX_TICKS) ?? 525_600) * MINUTE_MS;
  const firstMs = Math.ceil(fromMs / stepMs) * stepMs;
  const ticks = Array.from(
    { length: Math.floor((toMs - firstMs) / stepMs) + 1 },
    (_, index) => firstMs + index * stepMs,
  );
  return (
    <div className={css.scale} aria-hidden="true">
      {ticks.map((atMs) => (
        <time key={atMs} style={positionOf(atMs)}>
          {(stepMs >= 360 * MINUTE_MS ? compactTime : minute)(atMs)}
        </time>
      ))}
      {events.map((timelineEvent) => (
        <i
          key={`${timelineEvent.kind} ${timelineEvent.id}`}
          data-kind={timelineEvent.kind}
          title={`${minute(timelineEvent.at)} ${textOf(timelineEvent)}`}
          style={{
            ...positionOf(Date.parse(timelineEvent.at)),
            background: { call: CALL_COLOUR, grip: gripColour(timelineEvent.gripLevel ?? 0), decision: undefined }[
              timelineEvent.kind
            ],
          }}
        >
          {timelineEvent.gripLevel}
        </i>
      ))}
    </div>
  );
});
