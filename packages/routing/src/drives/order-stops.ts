/** The seconds from one stop to another. The stop before the first is `undefined`. */
type Leg<Stop> = (from: Stop | undefined, to: Stop) => number;

/** A run of up to this many stops is tried elsewhere in the order. */
const LONGEST_RUN = 3;

const MIN_GAIN_SECONDS = 0.5;

/**
 * A short way along all stops, though not always the shortest. It goes to the nearest each time, and then moves runs of
 * stops to wherever that saves time. Runs keep their direction, because of one-way streets.
 */
export function orderStops<Stop>(stops: Stop[], secondsOf: Leg<Stop>): Stop[] {
  const order: Stop[] = [];
  for (const left = [...stops]; left.length > 0; ) {
    const times = left.map((stop) => secondsOf(order.at(-1), stop));
    order.push(...left.splice(times.indexOf(Math.min(...times)), 1));
  }
  while (moveOneRun(order, secondsOf));
  return order;
}

function moveOneRun<Stop>(order: Stop[], secondsOf: Leg<Stop>): boolean {
  const leg = (from: number, to: number) => (order[to] === undefined ? 0 : secondsOf(order[from], order[to]));
  for (let first = 0; first < order.length; first++) {
    for (let last = first; last < Math.min(order.length, first + LONGEST_RUN); last++) {
      const savedS = leg(first - 1, first) + leg(last, last + 1) - leg(first - 1, last + 1);
      for (let place = 0; place <= order.length; place++) {
        const addedS = leg(place - 1, first) + leg(last, place) - leg(place - 1, place);
        if ((place >= first && place <= last + 1) || savedS - addedS < MIN_GAIN_SECONDS) continue;
        const run = order.splice(first, last - first + 1);
        order.splice(place > last ? place - run.length : place, 0, ...run);
        return true;
      }
    }
  }
  return false;
}
