import { type ComponentType, lazy, Suspense } from "react";
import { Spinner } from "./Loaded.tsx";

/** Prefetching waits this long, so that it doesn't slow down the first screen. */
const PREFETCH_AFTER_MS = 15_000;

/**
 * Loads a component outside the first load. It is prefetched soon afterwards, so that it still opens when the
 * connection is lost or the server has been upgraded.
 */
export function lazyComponent<Name extends string, Props extends object>(
  name: Name,
  load: () => Promise<Record<Name, ComponentType<Props>>>,
  { showSpinner = true } = {},
): ComponentType<Props> {
  const Component = lazy<ComponentType<Props>>(async () => ({ default: (await load())[name] }));
  setTimeout(() => load().catch(() => {}), PREFETCH_AFTER_MS);
  return (props) => (
    <Suspense fallback={showSpinner ? <Spinner /> : null}>
      <Component {...props} />
    </Suspense>
  );
}
