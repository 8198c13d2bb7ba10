/** A part of an edge, whichever way it is driven: `fromM` is never more than `toM`. */
export type Span = { fromM: number; toM: number };

export const spanOf = ({ fromM, toM }: Span): Span => ({ fromM: Math.min(fromM, toM), toM: Math.max(fromM, toM) });

export const totalM = (spans: Span[]) => spans.reduce((sum, { fromM, toM }) => sum + toM - fromM, 0);

/** Sorts the spans, and merges those that overlap or lie at most `gapM` apart. */
export function mergeSpans(spans: Span[], gapM = 0): Span[] {
  const merged: Span[] = [];
  for (const { fromM, toM } of spans.toSorted((a, b) => a.fromM - b.fromM)) {
    const last = merged.at(-1);
    if (last && fromM <= last.toM + gapM) last.toM = Math.max(last.toM, toM);
    else merged.push({ fromM, toM });
  }
  return merged;
}

export function subtract(spans: Span[], cuts: Span[] = []): Span[] {
  return cuts.reduce((remaining, cut) => remaining.flatMap((span) => partsOutside(span, cut)), spans);
}

export const intersect = (spans: Span[], others: Span[] = []) => subtract(spans, subtract(spans, others));

function partsOutside({ fromM, toM }: Span, cut: Span): Span[] {
  const before = { fromM, toM: Math.min(toM, cut.fromM) };
  const after = { fromM: Math.max(fromM, cut.toM), toM };
  return [before, after].filter((span) => span.fromM < span.toM);
}
