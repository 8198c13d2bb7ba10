import type { ReactNode } from "react";
import { useEffect, useRef, useState } from "react";
import { useServerNow } from "../../live/useNow.ts";
import css from "./wall.module.css";

const PAGE_MS = 10_000;

/** Nobody scrolls a wall display, so what doesn't fit is shown a page at a time. Columns break it between its lines. */
export function Paged({ title, children }: { title: ReactNode; children: ReactNode }) {
  const frame = useRef<HTMLDivElement>(null);
  const [pages, setPages] = useState(1);
  const page = Math.floor(useServerNow(2) / PAGE_MS) % pages;
  useEffect(() => {
    const { current } = frame;
    if (!current?.clientWidth) return;
    setPages(Math.max(1, Math.round(current.scrollWidth / current.clientWidth)));
    current.scrollLeft = page * current.clientWidth;
  });
  return (
    <>
      <h3>
        {title} {pages > 1 && <b className="figures">{`${page + 1} / ${pages}`}</b>}
      </h3>
      <div ref={frame} className={css.pages}>
        {children}
      </div>
    </>
  );
}
