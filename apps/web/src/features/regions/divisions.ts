import type { Division, Id } from "@gripboard/contract";
import { groupBy } from "@gripboard/contract";
import { useMemo } from "react";
import { api } from "../../server/api.ts";
import { useWholeList } from "../../server/useRead.ts";

/** A division with its position in the tree. `ancestors` starts at the top. */
export type DivisionNode = Division & { ancestors: Division[]; childCount: number };

export const useDivisions = (region?: Id) =>
  useWholeList("listDivisions", (query) => api.call("listDivisions", { query: { ...query, region } }), String(region));

/** Flattens the tree depth first, with siblings sorted by name. */
function treeOf(divisions: Division[]): DivisionNode[] {
  const children = groupBy(
    divisions.toSorted((a, b) => a.name.localeCompare(b.name)),
    ({ parentId }) => parentId,
  );
  const below = (ancestors: Division[]): DivisionNode[] =>
    (children.get(ancestors.at(-1)?.id ?? null) ?? []).flatMap((division) => [
      { ...division, ancestors, childCount: children.get(division.id)?.length ?? 0 },
      ...below([...ancestors, division]),
    ]);
  return below([]);
}

export function useDivisionTree() {
  const query = useDivisions();
  const data = useMemo(() => query.data && treeOf(query.data), [query.data]);
  return { data, error: query.error, refetch: query.refetch };
}

export const useDivisionName = (id: Id | null): string | undefined =>
  useDivisions().data?.find((division) => division.id === id)?.name;
