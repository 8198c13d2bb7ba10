import fc from "fast-check";
import { expect, it } from "vitest";
import { orderStops } from "./order-stops.ts";

const alongRoad = (from = 0, to = 0) => Math.abs(to - from);
const totalOf = (order, leg) => order.reduce((sum, stop, index) => sum + leg(order[index - 1], stop), 0);

it("does the short side first, where going to the nearest each time would have to come all the way back", () => {
  expect(orderStops([10, 20, 30, 40, -15], alongRoad)).toEqual([-15, 10, 20, 30, 40]);
});

it("keeps every stop, and is within a quarter of the shortest order", () => {
  const ordersOf = (stops) =>
    stops.length < 2
      ? [stops]
      : stops.flatMap((stop, index) => ordersOf(stops.toSpliced(index, 1)).map((rest) => [stop, ...rest]));
  const leg = ([x, y] = [0, 0], to = [0, 0]) => Math.hypot(to[0] - x, to[1] - y);
  const anyStops = fc.array(fc.tuple(fc.nat(1000), fc.nat(1000)), { maxLength: 6 });
  const isShort = fc.property(anyStops, (stops) => {
    const order = orderStops(stops, leg);
    expect(order.toSorted()).toEqual(stops.toSorted());
    expect(totalOf(order, leg)).toBeLessThanOrEqual(
      1.25 * Math.min(...ordersOf(stops).map((each) => totalOf(each, leg))) + 5,
    );
  });
  fc.assert(isShort, { seed: 112, numRuns: 200 });
});
