import { allPages, type List, type Paging, type RequestOf, type RouteName } from "@gripboard/contract";
import { keepPreviousData, queryOptions, useQuery } from "@tanstack/react-query";
import { api, withTimeLimit } from "./api.ts";

type Options = { enabled?: boolean; everyMs?: number; retryEveryMs?: number; keepPrevious?: boolean; silent?: boolean };

export const readOptions = <Name extends RouteName>(name: Name, request: RequestOf<Name>, version?: unknown) =>
  queryOptions({
    queryKey: [name, request, version],
    queryFn: ({ signal }) => api.call(name, request, { signal: withTimeLimit(signal) }),
  });

/** Fetches a route. The route's name starts the query key, so that `refresh` can find the query. */
export function useRead<Name extends RouteName>(name: Name, request: RequestOf<Name>, options: Options = {}) {
  return useQuery({
    ...readOptions(name, request),
    enabled: options.enabled,
    refetchInterval: ({ state }) => (state.error && options.retryEveryMs) || options.everyMs,
    notifyOnChangeProps: options.silent ? [] : undefined,
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
  });
}

export function useWholeList<Item>(name: RouteName, getPage: (query: Paging) => Promise<List<Item>>, part = "whole") {
  return useQuery({ queryKey: [name, part], queryFn: () => allPages(getPage) });
}
