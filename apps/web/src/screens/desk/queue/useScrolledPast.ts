import { type RefObject, useEffect, useState } from "react";

/** The height of a section's sticky heading, which hides the rows under it. */
const HEADING_PX = 30;

/** Counts the rows matching `selector` that have scrolled out of sight at the top of the list. */
export function useScrolledPast(list: RefObject<HTMLElement | null>, selector: string): number {
  const [count, setCount] = useState(0);
  // This runs after every render, because a row that is inserted above fires no scroll event.
  useEffect(() => {
    const box = list.current;
    if (!box) return;
    function measure(): void {
      const rows = [...(box?.querySelectorAll(selector) ?? [])];
      const top = rows.length > 0 && box?.scrollTop ? box.getBoundingClientRect().top + HEADING_PX : undefined;
      setCount(top === undefined ? 0 : rows.filter((row) => row.getBoundingClientRect().bottom <= top).length);
    }
    measure();
    box.addEventListener("scroll", measure, { passive: true });
    return () => box.removeEventListener("scroll", measure);
  });
  return count;
}
