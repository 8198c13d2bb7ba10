import { type Incident, instantAt, type TimelineMark } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { Button, Loader, NativeSelect, SegmentedControl } from "@mantine/core";
import {
  IconPlayerPauseFilled,
  IconPlayerPlayFilled,
  IconPlayerSkipBack,
  IconPlayerSkipForward,
} from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { goLive, goTo, useReplay } from "../../live/replay.ts";
import { serverNowMs, useLive } from "../../live/store.ts";
import { useServerNow } from "../../live/useNow.ts";
import { useRead } from "../../server/useRead.ts";
import { ShortcutKey } from "../../ui/badges.tsx";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { IconButton } from "../../ui/IconButton.tsx";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { blurActiveField, useShortcuts } from "../../ui/useShortcuts.ts";
import { GoToForm } from "./GoToForm.tsx";
import { TimelineScale, useEventText } from "./TimelineScale.tsx";
import css from "./timeline.module.css";
import { usePlayback } from "./usePlayback.ts";
import { useReplayFrame } from "./useReplayFrame.ts";

const SPEEDS = [1, 5, 10, 30, 60];
const SPAN_HOURS = [1, 6, 24];

/** The banner names the last event for this long after the replay has passed it. */
const EVENT_LABEL_MS = 5 * MINUTE_MS;

/**
 * The timeline covers the incident's duration, or without an incident the last few hours. When the replay is at an
 * earlier time, it covers the hours around that time.
 */
function useRange(incident: Incident | undefined, hours: number, atMs: number | null) {
  const nowMs = useServerNow(5);
  if (incident) {
    const fromMs = Date.parse(incident.startedAt);
    return { fromMs, toMs: Math.max(fromMs + 1000, incident.closedAt ? Date.parse(incident.closedAt) : nowMs) };
  }
  const spanMs = hours * HOUR_MS;
  if (atMs === null || atMs >= nowMs - spanMs - MINUTE_MS) return { fromMs: nowMs - spanMs, toMs: nowMs };
  const fromMs = atMs - (atMs % spanMs);
  return { fromMs, toMs: Math.min(nowMs, fromMs + spanMs - 1000) };
}

function useTimelineEvents(
  fromMs: number,
  toMs: number,
  incident: Incident | undefined,
  asKnown: boolean,
): TimelineMark[] {
  // The range is rounded to whole hours, so that the events aren't fetched again on every tick.
  const from = instantAt((Math.floor(fromMs / HOUR_MS) - 1) * HOUR_MS);
  const to = instantAt(Math.ceil(toMs / HOUR_MS) * HOUR_MS);
  const { data } = useRead("listMarks", { query: { from, to, incidentId: incident?.id } }, { keepPrevious: true });
  // An incident's first call comes in just before the incident starts, so its event is moved to the start to stay
  // visible.
  const start = incident?.startedAt;
  return useMemo(
    () =>
      (data?.items ?? [])
        // In a replay of what was known, an event comes when it was entered.
        .map((timelineEvent) => (asKnown ? { ...timelineEvent, at: timelineEvent.recordedAt } : timelineEvent))
        .sort((a, b) => a.at.localeCompare(b.at))
        .map((timelineEvent) => (start && timelineEvent.at < start ? { ...timelineEvent, at: start } : timelineEvent))
        .filter(({ at }) => Date.parse(at) >= fromMs && Date.parse(at) <= toMs),
    [data, asKnown, start, fromMs, toMs],
  );
}

/** The controls for replaying the whole screen, for one incident or for the desk's last hours. */
export function Timeline({ incident }: { incident?: Incident }) {
  const { t } = useTranslation();
  const { time, day } = useTimeFormat();
  const { atMs, asKnown, speed, isPlaying } = useReplay();
  const [hours, setHours] = useState(6);
  const { fromMs, toMs } = useRange(incident, hours, atMs);
  const events = useTimelineEvents(fromMs, toMs, incident, asKnown && atMs !== null);
  const textOf = useEventText();
  const { isWaiting, error, refetch } = useReplayFrame();
  const unreadable = useLive(({ frame }) => frame?.unreadable[0]);
  usePlayback(isWaiting, incident?.closedAt ? toMs : undefined);

  const isPast = atMs !== null;
  const shownMs = atMs ?? Number.POSITIVE_INFINITY;
  const stepTo = (timelineEvent: TimelineMark | undefined) => timelineEvent && goTo(Date.parse(timelineEvent.at));
  const back = () => stepTo(events.findLast(({ at }) => Date.parse(at) < shownMs - (isPlaying ? speed * 1000 : 0)));
  const forward = () => stepTo(events.find(({ at }) => Date.parse(at) > shownMs));
  const play = () => useReplay.setState({ isPlaying: !isPlaying, atMs: shownMs < toMs ? atMs : fromMs });
  useShortcuts({ l: goLive, p: isPast && play, ",": back, ".": forward });
  const lastEvent = events.findLast(({ at }) => Date.parse(at) <= shownMs && shownMs - Date.parse(at) < EVENT_LABEL_MS);
  const choose = (apply: (value: number) => void) => (event: { target: { value: string } }) => {
    apply(Number(event.target.value));
    blurActiveField();
  };

  return (
    <section
      className={css.timeline}
      aria-label={t("replay.timeline")}
      data-past={isPast || undefined}
      data-waiting={isWaiting || undefined}
    >
      {atMs !== null && (
        <div className={css.banner}>
          <b>{t("replay.title")}</b>
          <time dateTime={instantAt(atMs)}>{time(atMs)}</time>
          <span>{day(atMs)}</span>
          {isWaiting && !error && <Loader size="xs" color="white" role="status" aria-label={t("common.loading")} />}
          <span className={css.passed}>{lastEvent && textOf(lastEvent)}</span>
          <SegmentedControl
            size="xs"
            aria-label={t("replay.mode")}
            data={(["true", "known"] as const).map((value) => ({ value, label: t(`replay.modes.${value}`) }))}
            value={asKnown ? "known" : "true"}
            onChange={(value) => useReplay.setState({ asKnown: value === "known" })}
          />
          <Button size="xs" variant="white" c="#161b22" rightSection={<ShortcutKey>L</ShortcutKey>} onClick={goLive}>
            {t("replay.goLive")}
          </Button>
        </div>
      )}
      {isWaiting && <ErrorAlert error={error} onRetry={refetch} />}
      <ErrorAlert error={unreadable} />
      <div className={css.controls}>
        <IconButton label={t("replay.back")} onClick={back}>
          <IconPlayerSkipBack size="1rem" />
        </IconButton>
        <IconButton label={t(isPlaying ? "replay.pause" : "replay.play")} onClick={play}>
          {isPlaying ? <IconPlayerPauseFilled size="1.1rem" /> : <IconPlayerPlayFilled size="1.1rem" />}
        </IconButton>
        <IconButton label={t("replay.forward")} onClick={forward}>
          <IconPlayerSkipForward size="1rem" />
        </IconButton>
        <NativeSelect
          size="xs"
          aria-label={t("replay.speed")}
          data={SPEEDS.map((value) => ({ value: String(value), label: `${value}×` }))}
          value={String(speed)}
          onChange={choose((value) => useReplay.setState({ speed: value }))}
        />
        <div className={css.track}>
          <TimelineScale fromMs={fromMs} toMs={toMs} events={events} />
          <input
            type="range"
            aria-label={t("replay.instant")}
            aria-valuetext={atMs !== null ? time(atMs) : t("connection.live")}
            min={Math.ceil(fromMs / 1000)}
            max={Math.ceil(toMs / 1000)}
            value={Math.round(Math.min(shownMs, toMs + 500) / 1000)}
            onChange={({ target }) =>
              target.valueAsNumber * 1000 >= serverNowMs() - 5000 ? goLive() : goTo(target.valueAsNumber * 1000)
            }
          />
        </div>
        {!incident && (
          <NativeSelect
            size="xs"
            aria-label={t("replay.span")}
            data={SPAN_HOURS.map((count) => ({ value: String(count), label: t("replay.hours", { count }) }))}
            value={String(hours)}
            onChange={choose(setHours)}
          />
        )}
        <DialogButton label={t("replay.goTo")} title={t("replay.goTo")} variant="subtle">
          {(close) => <GoToForm onClose={close} />}
        </DialogButton>
      </div>
    </section>
  );
}
