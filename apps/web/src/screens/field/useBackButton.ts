import { useEffect, useEffectEvent } from "react";

/* While any sheet is open, the browser's history has one more entry, which the phone's Back button takes away. */

const openSheets: (() => void)[] = [];
let isGoingBack = false;

const hasEntry = (): boolean => history.state?.sheet === true;

/** One sheet often gives way to another, so the history is only matched once that has happened. */
const matchHistory = () =>
  setTimeout(() => {
    if (isGoingBack || hasEntry() === openSheets.length > 0) return;
    if (!hasEntry()) return history.pushState({ sheet: true }, "");
    isGoingBack = true;
    history.back();
  });

addEventListener("popstate", () => {
  if (!isGoingBack) openSheets.at(-1)?.();
  isGoingBack = false;
  matchHistory();
});

/** Makes the Back button call `close`, instead of leaving the page. */
export function useBackButton(close: () => void): void {
  const onBack = useEffectEvent(close);
  useEffect(() => {
    const sheet = () => onBack();
    openSheets.push(sheet);
    matchHistory();
    return () => {
      openSheets.splice(openSheets.indexOf(sheet), 1);
      matchHistory();
    };
  }, []);
}
