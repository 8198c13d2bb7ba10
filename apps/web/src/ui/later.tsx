import { type ComponentType, lazy, Suspense } from "react";
import { Spinner } from "./Loaded.tsx";

/** By then the first screen stands. */
const FETCH_AFTER_MS = 15_000;

/**
 * A part of the app that isn't in the first load. It is fetched soon after all the same, so that it is there when the
 * connection isn't, or when the server has been upgraded.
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
