import { blocksOn, type Closures, gatesOf, isOpenAt, shapesHolding, upToBlock, withoutShapes } from "./closures.ts";
import type { Network } from "./network.ts";
import { type Pace, secondsOver } from "./pace.ts";
import { spanOf, subtract } from "./spans.ts";
import { endOf, lengthM, type Spot, type Stretch, standingAt } from "./stretch.ts";
import { type Leg, type Start, sweep } from "./sweep.ts";

/** A team that has pulled up at a closure may seem to be just inside, and must not be let through for that. */
const OVERSHOOT_M = 5;
/** Gates that differ by less than this in distance leave it open from which side the team came. */
const TIE_M = 0.05;

/** Where a team can be on open road, and the closed road that it may drive over to get there. */
export type WayOut = { starts: Start[]; legs: Leg[] };

/** The shapes that a team is properly inside of, rather than at the edge. */
export function shapesAround(closures: Closures, spots: Spot[]): number[] {
  const shapes = shapesHolding(closures, spots);
  return shapes.length > 0 && stepsBack(closures, spots).length > 0 ? [] : shapes;
}

/** A team may drive within the closures that it stands in, but once it has left them they are closed to it too. */
export function wayOut(network: Network, closures: Closures, pace: Pace, spots: Spot[]): WayOut {
  const here = spots.map(({ edge, alongM }) => ({ edge, alongM, seconds: 0, lead: null }));
  const shapes = shapesHolding(closures, spots);
  if (shapes.length === 0) return { starts: here.filter((start) => isOpenAt(closures, start)), legs: [] };

  const steps = stepsBack(closures, spots).map((stretch) => ({ stretch, startS: 0, previous: null }));
  const secondsOf = (stretch: Stretch) => secondsOver(pace, stretch);
  const legs = steps.length > 0 ? steps : sweep(network, secondsOf, here, extentWithin(closures, shapes));
  const starts = legs
    .map((lead) => ({ ...endOf(lead.stretch), seconds: lead.startS + secondsOf(lead.stretch), lead }))
    .filter((start) => isOpenAt(closures, start));
  return { starts, legs };
}

function stepsBack(closures: Closures, spots: Spot[]): Stretch[] {
  const steps = spots.flatMap((spot) =>
    blocksOn(closures, standingAt(spot))
      .flatMap((block) => gatesOf(closures, spot.edge, block))
      .map((gate) => ({ edge: spot.edge, fromM: spot.alongM, toM: gate.alongM })),
  );
  const limitM = Math.min(OVERSHOOT_M, ...steps.map((step) => lengthM(step) + TIE_M));
  return steps.filter((step) => lengthM(step) <= limitM);
}

function extentWithin(closures: Closures, shapes: number[]) {
  const others = withoutShapes(closures, shapes);
  return (wanted: Stretch): Stretch | null => {
    const stretch = upToBlock(others, wanted);
    if (!stretch) return null;
    const open = subtract([spanOf(stretch)], closures.get(stretch.edge));
    const firstOpenM = stretch.fromM < stretch.toM ? open.at(0)?.fromM : open.at(-1)?.toM;
    return { ...stretch, toM: firstOpenM ?? stretch.toM };
  };
}
