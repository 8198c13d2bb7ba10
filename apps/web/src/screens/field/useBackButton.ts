import { useEffect, useEffectEvent } from "react";

/* While any sheet is open, the browser's history has one more entry, which the phone's Back button takes away. */

const openSheets: (() => void)[] = [];
let isGoingBack = false;

const hasEntry = (): boolean => history.state?.sheet === true;

function matchHistory(): void {
  if (isGoingBack || hasEntry() === openSheets.length > 0) return;
  isGoingBack = hasEntry();
  if (isGoingBack) history.back();
  else history.pushState({ sheet: true }, "");
}

/** A sheet that closes often gives way to another, which then keeps its entry. */
const matchHistoryLater = () => setTimeout(matchHistory);

addEventListener("popstate", () => {
  if (!isGoingBack) openSheets.at(-1)?.();
  isGoingBack = false;
  matchHistoryLater();
});

/** Makes the Back button call `close`, instead of leaving the page. */
export function useBackButton(close: () => void): void {
  const onBack = useEffectEvent(close);
  useEffect(() => {
    const sheet = () => onBack();
    openSheets.push(sheet);
    // A busy browser puts timers off, and Back would meanwhile leave the page.
    matchHistory();
    return () => {
      openSheets.splice(openSheets.indexOf(sheet), 1);
      matchHistoryLater();
    };
  }, []);
}
