import { regionTestOf } from "@gripboard/contract";
import { useEffect, useState } from "react";
import { showRegion } from "../../live/store.ts";
import { useWatch } from "../../live/watch.ts";
import { useMapLayers } from "../../server/directory.ts";
import { useRead } from "../../server/useRead.ts";
import { useSession } from "../../session/session.ts";
import type { Query } from "../../ui/Loaded.tsx";
import { useMapChoices, useMapSetting } from "../map/choices.ts";

const RETRY_MS = 3000;

/**
 * Applies the user's region and map settings to the live store and the maps. Its `data` is true once they are applied.
 */
export function useApplyView(): Query<true> {
  const userId = useSession().user.id;
  const viewQuery = useRead("getView", {}, { retryEveryMs: RETRY_MS });
  const view = viewQuery.data;
  const regionId = view?.regionId ?? null;
  const regionQuery = useRead(
    "getRegion",
    { params: { id: regionId ?? 0 } },
    { enabled: regionId !== null, retryEveryMs: RETRY_MS },
  );
  const region = regionQuery.data;
  const layers = useMapLayers().data;
  const [isReady, setReady] = useState(false);

  const watchedId = view && (view.showsAll ? null : view.regionId);
  useEffect(() => useWatch.setState({ regionId: watchedId }), [watchedId]);
  useEffect(() => () => useWatch.setState({ regionId: undefined }), []);

  useEffect(() => {
    if (!view || (view.regionId && !region)) return;
    const basis = JSON.stringify([userId, view.regionId, view.map.layers]);
    if (useMapChoices.getState().basis !== basis) useMapChoices.setState({ basis, layers: view.map.layers ?? [] });
    useMapSetting.setState({ regionId: view.regionId, view: view.map.view, bounds: region?.reach.bounds ?? null });
    showRegion(
      region && !view.showsAll
        ? { ...region, label: region.label ?? region.name, contains: regionTestOf(region.reach) }
        : null,
    );
    setReady(true);
  }, [view, region, userId]);
  useEffect(() => useMapSetting.setState({ extraLayers: (layers ?? []).filter(({ active }) => active) }), [layers]);

  return { data: isReady || undefined, error: viewQuery.error ?? regionQuery.error, refetch: viewQuery.refetch };
}
