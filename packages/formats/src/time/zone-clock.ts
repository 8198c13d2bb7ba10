import { DAY_MS } from "@gripboard/temporal";
import { offsetMsOf } from "./written-time.ts";

/** A zone's offset some time before and some time after a day, and the instant at which it changes, if it does. */
type Offsets = { beforeMs: number; afterMs: number; changeAtMs: number };

/** Turns what a zone's clocks showed into instants. Asking `Intl` is slow, so it is asked once for each day. */
export class ZoneClock {
  readonly #format: Intl.DateTimeFormat;
  readonly #days = new Map<number, Offsets>();

  constructor(timeZone: string) {
    this.#format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  }

  /** Two in the hour that autumn doubles, earliest first, and none in the hour that spring skips. */
  instantsAt(shownMs: number): number[] {
    const day = Math.floor(shownMs / DAY_MS);
    const offsets = this.#days.get(day) ?? this.#offsetsAround(day);
    this.#days.set(day, offsets);

    const before = shownMs - offsets.beforeMs;
    const after = shownMs - offsets.afterMs;
    const instants = before < offsets.changeAtMs ? [before] : [];
    if (after >= offsets.changeAtMs) instants.push(after);
    return instants;
  }

  #offsetsAround(day: number): Offsets {
    let fromMs = (day - 1) * DAY_MS;
    let toMs = (day + 2) * DAY_MS;
    const beforeMs = this.#offsetAt(fromMs);
    const afterMs = this.#offsetAt(toMs);
    while (beforeMs !== afterMs && toMs - fromMs > 1) {
      const middleMs = Math.floor((fromMs + toMs) / 2);
      if (this.#offsetAt(middleMs) === beforeMs) fromMs = middleMs;
      else toMs = middleMs;
    }
    return { beforeMs, afterMs, changeAtMs: toMs };
  }

  #offsetAt(atMs: number): number {
    return offsetMsOf(/GMT(?:[+-]\d\d:\d\d)?/.exec(this.#format.format(atMs))?.[0].toLowerCase() ?? "");
  }
}
