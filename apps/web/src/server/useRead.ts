import { allPages, type List, type Paging, type RequestOf, type RouteName } from "@gripboard/contract";
import { queryOptions, useQuery } from "@tanstack/react-query";
import { api, withTimeLimit } from "./api.ts";

type Options = {
  enabled?: boolean;
  everyMs?: number;
  /** How old the answer to a poll may be. What is fetched because something has changed is always new. */
  maxAgeSeconds?: number;
  retryEveryMs?: number;
  /** Shows the answer to the previous request while another loads: always, or if that request passes a test. */
  keepPrevious?: boolean | ((request: unknown) => boolean);
  silent?: boolean;
};

export const readOptions = <Name extends RouteName>(
  name: Name,
  request: RequestOf<Name>,
  version?: unknown,
  { everyMs, maxAgeSeconds }: Options = {},
) =>
  queryOptions({
    queryKey: [name, request, version],
    queryFn({ signal, client, queryKey }) {
      const { isInvalidated, dataUpdatedAt = 0 } = client.getQueryState(queryKey) ?? {};
      const isRepeat = dataUpdatedAt > 0 && !isInvalidated;
      return api.call(name, request, {
        signal: withTimeLimit(signal),
        // An answer that many desks share costs the server too little to make it wait.
        ...(isRepeat && (maxAgeSeconds ? { maxAgeSeconds } : { isPoll: everyMs !== undefined })),
      });
    },
  });

/** Fetches a route. The route's name starts the query key, so that `refresh` can find the query. */
export function useRead<Name extends RouteName>(name: Name, request: RequestOf<Name>, options: Options = {}) {
  const { keepPrevious } = options;
  return useQuery({
    ...readOptions(name, request, undefined, options),
    enabled: options.enabled,
    refetchInterval: ({ state }) => (state.error && options.retryEveryMs) || options.everyMs,
    notifyOnChangeProps: options.silent ? [] : undefined,
    placeholderData: (previous, query) =>
      (typeof keepPrevious === "function" ? keepPrevious(query?.queryKey[1]) : keepPrevious) ? previous : undefined,
  });
}

export function useWholeList<Item>(name: RouteName, getPage: (query: Paging) => Promise<List<Item>>, part = "whole") {
  return useQuery({ queryKey: [name, part], queryFn: () => allPages(getPage) });
}
