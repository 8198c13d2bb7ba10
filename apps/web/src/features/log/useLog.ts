import { allPages, type Change, type Fields, groupBy, type Photo, type WholeIncident } from "@gripboard/contract";
import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { logKey } from "../../live/update-queries.ts";
import { api } from "../../server/api.ts";
import { useDepartments, usePlaces } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import type { Query } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { describeCommand } from "./command-lines.ts";
import { describeContact } from "./contact-lines.ts";
import { fieldsOf, type LogContext, textOf } from "./context.ts";
import { describeCoordination } from "./coordination-lines.ts";
import { describeDispatch } from "./dispatch-lines.ts";
import { describeHazmat } from "./hazmat-lines.ts";

export type Line = { entry: Change; text: string; source: string; photo?: Photo };

/**
 * Maps each entry to the state of its subject just before it. Counts of the same kind and time share a subject, so that
 * a correction finds the original.
 */
function statesBefore(entries: Change[]): Map<Change, Fields | undefined> {
  const states = new Map<string, Fields>();
  return new Map(
    entries.map((entry) => {
      const fields = fieldsOf(entry);
      // A figure for the very time of an earlier one corrects that one.
      const subject =
        entry.event === "area.drawn"
          ? [entry.entity, entry.incidentId, fields.kind]
          : ["count.reported", "occupancy.reported"].includes(entry.event)
            ? [entry.entity, entry.incidentId, fields.kind ?? fields.centreId, entry.observedAt]
            : [entry.entity, entry.id];
      const before = states.get(subject.join());
      states.set(subject.join(), { ...before, ...fields });
      return [entry, before];
    }),
  );
}

/** The counts of one report take one line, and so do the people who were paged together. */
const isSameReport = (a: Change, b: Change) =>
  (a.event === "count.reported" || a.event === "page.made") &&
  b.event === a.event &&
  a.seq + 1 === b.seq &&
  a.recordedAt === b.recordedAt &&
  a.observedAt === b.observedAt;

function linesOf(entries: Change[], context: Omit<LogContext, "before" | "mergedAt" | "isOverruled">): Line[] {
  const states = statesBefore(entries);
  const mergedAt = new Set(entries.flatMap(({ event, observedAt }) => (event === "incident.merged" ? observedAt : [])));
  const stepsOf = (entry: Change) =>
    Object.keys(fieldsOf(entry)).map((field) => `${entry.id} ${field} ${entry.observedAt}`);
  const corrections = new Set(entries.filter(({ event }) => event === "assignment.corrected").flatMap(stepsOf));
  const isOverruled = (entry: Change) => stepsOf(entry).some((step) => corrections.has(step));
  const whole = { ...context, mergedAt, isOverruled, before: (entry: Change) => states.get(entry) };
  const lines: Line[] = [];
  const lists = groupBy(
    entries.filter(({ event }) => event === "person.added"),
    ({ recordedAt }) => recordedAt,
  );
  for (const entry of entries) {
    const list =
      entry.event === "person.added" && entry.data.whereabouts === "missing" ? lists.get(entry.recordedAt) : undefined;
    if (list && list.length > 1) {
      if (entry === list[0])
        lines.push({ entry, text: context.t("log.person.listed", { total: list.length }), source: "" });
      continue;
    }
    const text =
      describeCoordination(entry, whole) ??
      describeDispatch(entry, whole) ??
      describeCommand(entry, whole) ??
      describeHazmat(entry, whole) ??
      describeContact(entry, whole);
    if (!text) continue;
    const earlier = lines.at(-1);
    const merged = earlier && isSameReport(earlier.entry, entry) && lines.pop();
    lines.push({
      entry,
      text: !merged ? text : entry.entity === "page" ? `${merged.text}, ${entry.data.name}` : `${merged.text}; ${text}`,
      photo: entry.entity === "photo" ? context.incident.photos.find(({ id }) => id === entry.id) : undefined,
      source: entry.entity === "statement" ? "" : textOf(entry.data.source),
    });
  }
  return lines.sort(
    ({ entry: a }, { entry: b }) => Date.parse(b.observedAt) - Date.parse(a.observedAt) || b.seq - a.seq,
  );
}

/** The incident's journal in words, the latest first. */
export function useLog(incident: WholeIncident): Query<Line[]> {
  const { t, i18n } = useTranslation();
  const { compactTime } = useTimeFormat();
  const lookups = useLookups();
  const { language } = i18n;
  const hospitals = usePlaces("hospital").data;
  const departments = useDepartments().data;
  const { data, error, refetch } = useQuery({
    queryKey: logKey(incident.id),
    queryFn: ({ signal }) =>
      allPages((query) => api.call("getIncidentLog", { params: { id: incident.id }, query }, { signal })),
  });
  // The entries are sorted by time, so their count identifies those that a replay shows. The log is only rebuilt when
  // that count changes.
  const asKnown = useLive(({ frame }) => frame?.asKnown);
  const ordered = useMemo(() => {
    const timeOf = (entry: Change) => Date.parse(asKnown ? entry.recordedAt : entry.observedAt);
    return data?.map((entry) => ({ entry, atMs: timeOf(entry) })).sort((a, b) => a.atMs - b.atMs);
  }, [data, asKnown]);
  const count = useLive(({ frame }) =>
    frame ? ordered?.findLastIndex(({ atMs }) => atMs <= frame.atMs) : ordered?.length,
  );
  const shown = useMemo(
    () =>
      ordered
        ?.slice(0, (count ?? 0) + 1)
        .map(({ entry }) => entry)
        .sort((a, b) => a.seq - b.seq),
    [ordered, count],
  );
  const lines = useMemo(
    () =>
      shown &&
      linesOf(shown, {
        t,
        language,
        compactTime,
        lookups,
        incident,
        wasFormedAt: (teamId, at) => useLive.getState().present.team.get(Number(teamId))?.formedAt === at,
        hospitals: hospitals ?? [],
        departments: departments ?? [],
      }),
    [shown, t, language, compactTime, lookups, incident, hospitals, departments],
  );
  return { data: lines, error, refetch };
}
