import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../../server/api.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { type Answer, eventsAnswer, routesAnswer, type TextContext, teamsAnswer, visitsAnswer } from "./answers.ts";
import type { QuestionState } from "./question.ts";

type AnswerFetcher = (options: { signal: AbortSignal }) => Promise<(textContext: TextContext) => Answer>;

/** Returns the function that fetches the answer, or undefined while the question is incomplete. */
function answerFetcherOf(state: QuestionState): AnswerFetcher | undefined {
  const { question, locationMode, area, near, at, period, available, k, incident, teamId, assignmentId } = state;
  const when = state.isPeriod ? period : { at };
  const presentWith =
    <Data>(present: (data: Data, textContext: TextContext) => Answer) =>
    (data: Data) =>
    (textContext: TextContext) =>
      present(data, textContext);
  const itemsOf = <Item>({ items }: { items: Item[] }) => items;
  const asList = <Item>(item: Item) => [item];

  if (locationMode === "assigned") {
    return (
      incident &&
      ((options) =>
        api
          .call("listIncidentWays", { params: { id: incident.id }, query: period }, options)
          .then(itemsOf)
          .then(oncePerTeam)
          .then(presentWith(routesAnswer)))
    );
  }
  if (locationMode === "assignment") {
    return assignmentId
      ? (options) =>
          api
            .call("getAssignmentWay", { params: { id: assignmentId } }, options)
            .then(asList)
            .then(presentWith(routesAnswer))
      : undefined;
  }
  switch (question) {
    case "timeslice":
      return (
        area &&
        ((options) =>
          api
            .call("askTimeslice", { body: { area, at, available } }, options)
            .then(itemsOf)
            .then(presentWith(teamsAnswer)))
      );
    case "interval":
      return (
        area &&
        ((options) =>
          api
            .call("askInterval", { body: { area, ...period } }, options)
            .then(itemsOf)
            .then(presentWith(visitsAnswer)))
      );
    case "events":
      return (
        area &&
        ((options) => api.call("askEvents", { body: { area, ...when } }, options).then(presentWith(eventsAnswer)))
      );
    case "nearest":
      return (
        near &&
        ((options) =>
          api
            .call("askNearest", { body: { near, k, ...when } }, options)
            .then(itemsOf)
            .then(presentWith(teamsAnswer)))
      );
    case "trajectory":
      return teamId
        ? (options) =>
            api
              .call("getTeamWay", { params: { id: teamId }, query: period }, options)
              .then(asList)
              .then(presentWith(routesAnswer))
        : undefined;
  }
}

const oncePerTeam = <Way extends { teamId: number }>(routes: Way[]) => [
  ...new Map(routes.map((route) => [route.teamId, route])).values(),
];

export function useAnswer(state: QuestionState) {
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const { compactTimeWithSeconds: when } = useTimeFormat();
  const { language } = i18n;
  const fetchAnswer = answerFetcherOf(state);
  const { question, locationMode, area, near, at, period, isPeriod, available, k, incident, teamId, assignmentId } =
    state;
  const key = JSON.stringify([
    question,
    locationMode,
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
    queryFn: ({ signal }) => fetchAnswer?.({ signal }) ?? null,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const present = query.data;
  const answer = useMemo(() => present?.({ t, language, lookups, when }), [present, t, language, lookups, when]);
  return {
    answer,
    key,
    isComplete: fetchAnswer !== undefined,
    isCurrent: !query.isPlaceholderData,
    query: { ...query, data: answer },
  };
}
