import { useLocation, useSearch } from "wouter";

/** Reads and writes filters in the URL's query string, so that a link shows a colleague the same result. */
export function useUrlParams() {
  const [path, navigate] = useLocation();
  const search = new URLSearchParams(useSearch());

  function set(changes: Record<string, string | number | boolean | null | undefined>): void {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value) next.set(name, String(value));
      else next.delete(name);
    }
    navigate(`${path}?${next}`.replace(/\?$/, "") + location.hash, { replace: true });
  }

  return {
    text: (name: string) => search.get(name) ?? undefined,
    number: (name: string) => Number(search.get(name)) || undefined,
    set,
  };
}
