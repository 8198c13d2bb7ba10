import { type RefObject, useEffect, useState } from "react";

/** A section's heading stays at the top, and covers this much. */
const HEADING_PX = 30;

/** How many of some rows have scrolled out of sight at the top of their list. */
export function useScrolledPast(list: RefObject<HTMLElement | null>, selector: string): number {
  const [count, setCount] = useState(0);
  // After every redraw too, since a row that comes in above doesn't scroll the list.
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
