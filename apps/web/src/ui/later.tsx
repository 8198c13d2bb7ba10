import { type ComponentType, lazy, Suspense } from "react";
import { Spinner } from "./Loaded.tsx";

/** Prefetching waits this long, so that it doesn't slow down the first screen. */
const FETCH_AFTER_MS = 15_000;

/**
 * Loads a component outside the first load. It is prefetched soon afterwards, so that it still opens when the
 * connection is lost or the server has been upgraded.
 */
export function later<Name extends string, Props extends object>(
  name: Name,
  load: () => Promise<Record<Name, ComponentType<Props>>>,
  { quiet = false } = {},
): ComponentType<Props> {
  const Part = lazy<ComponentType<Props>>(async () => ({ default: (await load())[name] }));
  setTimeout(() => load().catch(() => {}), FETCH_AFTER_MS);
  return (props) => (
    <Suspense fallback={quiet ? null : <Spinner />}>
      <Part {...props} />
    </Suspense>
  );
}
