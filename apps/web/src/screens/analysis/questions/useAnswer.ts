import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../../server/api.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { type Answer, eventsAnswer, teamsAnswer, visitsAnswer, type Wording, waysAnswer } from "./answers.ts";
import type { Asking } from "./question.ts";

type Asker = (options: { signal: AbortSignal }) => Promise<(wording: Wording) => Answer>;

/** Returns the function that fetches the answer, or undefined while the question is incomplete. */
function askerOf(asking: Asking): Asker | undefined {
  const { question, placing, area, near, at, period, available, k, incident, teamId, assignmentId } = asking;
  const when = asking.isPeriod ? period : { at };
  const told =
    <Data>(tell: (data: Data, wording: Wording) => Answer) =>
    (data: Data) =>
    (wording: Wording) =>
      tell(data, wording);
  const itemsOf = <Item>({ items }: { items: Item[] }) => items;
  const alone = <Item>(item: Item) => [item];

  if (placing === "assigned") {
    return (
      incident &&
      ((o) =>
        api
          .call("listIncidentWays", { params: { id: incident.id }, query: period }, o)
          .then(itemsOf)
          .then(oncePerTeam)
          .then(told(waysAnswer)))
    );
  }
  if (placing === "assignment") {
    return assignmentId
      ? (o) =>
          api
            .call("getAssignmentWay", { params: { id: assignmentId } }, o)
            .then(alone)
            .then(told(waysAnswer))
      : undefined;
  }
  switch (question) {
    case "timeslice":
      return (
        area &&
        ((o) => api.call("askTimeslice", { body: { area, at, available } }, o).then(itemsOf).then(told(teamsAnswer)))
      );
    case "interval":
      return (
        area &&
        ((o) =>
          api
            .call("askInterval", { body: { area, ...period } }, o)
            .then(itemsOf)
            .then(told(visitsAnswer)))
      );
    case "events":
      return area && ((o) => api.call("askEvents", { body: { area, ...when } }, o).then(told(eventsAnswer)));
    case "nearest":
      return (
        near &&
        ((o) =>
          api
            .call("askNearest", { body: { near, k, ...when } }, o)
            .then(itemsOf)
            .then(told(teamsAnswer)))
      );
    case "trajectory":
      return teamId
        ? (o) =>
            api
              .call("getTeamWay", { params: { id: teamId }, query: period }, o)
              .then(alone)
              .then(told(waysAnswer))
        : undefined;
  }
}

const oncePerTeam = <Way extends { teamId: number }>(ways: Way[]) => [
  ...new Map(ways.map((way) => [way.teamId, way])).values(),
];

export function useAnswer(asking: Asking) {
  const { t, i18n } = useTranslation();
  const words = useLookups();
  const { second: when } = useTimeFormat();
  const { language } = i18n;
  const ask = askerOf(asking);
  const { question, placing, area, near, at, period, isPeriod, available, k, incident, teamId, assignmentId } = asking;
  const key = JSON.stringify([
    question,
    placing,
    area,
    near,
    at,
    period,
    isPeriod,
    available,
    k,
    incident?.id,
    teamId,
    assignmentId,
  ]);
  const query = useQuery({
    queryKey: ["answer", key],
    queryFn: ({ signal }) => ask?.({ signal }) ?? null,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const tell = query.data;
  const answer = useMemo(() => tell?.({ t, language, words, when }), [tell, t, language, words, when]);
  return {
    answer,
    key,
    isComplete: ask !== undefined,
    isCurrent: !query.isPlaceholderData,
    query: { ...query, data: answer },
  };
}
