/** Lets other work run in the middle of a long computation. */
export type Pause = () => Promise<void>;

/** This many steps take a few milliseconds, since one takes well under a microsecond. */
export const STEPS_PER_PAUSE = 10_000;

export async function forEachRow(count: number, pause: Pause, visit: (row: number) => void): Promise<void> {
  for (let start = 0; start < count; start += STEPS_PER_PAUSE) {
    const end = Math.min(count, start + STEPS_PER_PAUSE);
    for (let row = start; row < end; row++) visit(row);
    await pause();
  }
}

export function forEachOf<T extends object>(items: T[], pause: Pause, visit: (item: T) => void): Promise<void> {
  return forEachRow(items.length, pause, (row) => {
    const item = items[row];
    if (item) visit(item);
  });
}
