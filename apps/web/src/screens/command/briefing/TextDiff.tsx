import { diffWords } from "diff";
import { useMemo } from "react";
import css from "./briefing.module.css";

/** With more changed words than this, the whole text is shown as new, because comparing would block the page. */
const MAX_EDITS = 400;

/** Shows a text with the words added and removed since an earlier version. */
export function TextDiff({ before, text }: { before: string; text: string }) {
  const pieces = useMemo(() => {
    const changes = diffWords(before, text, { maxEditLength: MAX_EDITS }) ?? [
      { value: text, added: true, removed: false },
    ];
    return changes.map(({ value, added, removed }, place) => ({
      value,
      place,
      Tag: added ? ("ins" as const) : removed ? ("del" as const) : ("span" as const),
    }));
  }, [before, text]);
  return (
    <p className={`typed ${css.text}`}>
      {pieces.map(({ value, place, Tag }) => (
        <Tag key={place}>{value}</Tag>
      ))}
    </p>
  );
}
