import { groupBy, type LonLat } from "@gripboard/contract";
import { between, cosineBetween, distanceM, headingDeg } from "@gripboard/temporal";
import type { AddressBook, Carriageway, Post } from "../address-book.ts";
import { SIDES } from "../languages/lexicon.ts";
import { compact } from "../parse/words.ts";

/** A spot on one carriageway. `side` is as the posts have it, or Li or Re where that follows from them. */
export type RoadSpot = Carriageway & { label: string; side: string | null };

/** Posts stand every 100 m at best, so a figure this near to one is that post. */
const SAME_POST_KM = 0.05;

/** A figure beyond the last post is put at that post if it is no further on than this. */
const MAX_BEYOND_KM = 0.5;

/** Two posts that are further apart than their figures allow belong to different stretches with the same number. */
const isSameStretch = (a: Post, b: Post) => distanceM(a.location, b.location) <= Math.abs(a.km - b.km) * 1200 + 300;

const ARROWS = "↑↗→↘↓↙←↖";

export function sideNamed(written: string): string {
  const word = compact(written);
  return SIDES.Li.has(word) || word === "l" ? "Li" : SIDES.Re.has(word) || word === "r" ? "Re" : word.toUpperCase();
}

export function stretchesOf(posts: Post[]): Post[][] {
  const stretches: Post[][] = [];
  for (const post of posts.toSorted((a, b) => a.km - b.km)) {
    const stretch = stretches.find((others) => others.some((other) => isSameStretch(other, post)));
    if (stretch) stretch.push(post);
    else stretches.push([post]);
  }
  return stretches;
}

/** Where a figure lies among posts that are in order. */
export function locate(posts: Post[], km: number): { location: LonLat; isGuess: boolean } | undefined {
  const [nearest] = posts.toSorted((a, b) => Math.abs(a.km - km) - Math.abs(b.km - km));
  if (nearest && Math.abs(nearest.km - km) < SAME_POST_KM) return { location: nearest.location, isGuess: false };
  const below = posts.findLast((post) => post.km < km);
  const above = posts.find((post) => post.km > km);
  if (below && above)
    return {
      location: between(below.location, above.location, (km - below.km) / (above.km - below.km)),
      isGuess: true,
    };
  return nearest && Math.abs(nearest.km - km) <= MAX_BEYOND_KM
    ? { location: nearest.location, isGuess: true }
    : undefined;
}

/** The side whose own posts lie on a carriageway. Without such posts, Re is the one that runs with rising figures. */
function sideOf(carriageway: Carriageway, all: Carriageway[], posts: Post[], km: number): string | null {
  if (carriageway.headingDeg === null) return null;
  const sides = [...groupBy(posts, ({ side }) => side)].flatMap(([side, own]) => {
    const location = side && locate(own, km)?.location;
    const offM = (other: Carriageway) => (location ? distanceM(other.location, location) : 0);
    return location && all.every((other) => offM(other) >= offM(carriageway)) ? [side] : [];
  });
  if (sides.length === 1) return sides[0] ?? null;

  const [first, second] = posts
    .toSorted((a, b) => Math.abs(a.km - km) - Math.abs(b.km - km))
    .filter((post, index, [nearest]) => index === 0 || Math.abs(post.km - (nearest?.km ?? 0)) >= SAME_POST_KM);
  if (!first || !second) return null;
  const risingDeg =
    first.km < second.km ? headingDeg(first.location, second.location) : headingDeg(second.location, first.location);
  return cosineBetween(carriageway.headingDeg, risingDeg) > 0 ? "Re" : "Li";
}

/**
 * A road's carriageways at a location, each with a label such as "A13 Li 9.4". Where the side is unknown, an arrow
 * shows the direction of the traffic.
 */
export async function spotsOnRoad(
  book: AddressBook,
  road: string,
  location: LonLat,
  measure?: { posts: Post[]; km: number },
): Promise<RoadSpot[]> {
  const found = await book.carriagewaysAt(road, location);
  const carriageways = found.length > 0 ? found : [{ location, headingDeg: null }];
  return carriageways.map((carriageway) => {
    const side = measure ? sideOf(carriageway, carriageways, measure.posts, measure.km) : null;
    const arrow = !side && carriageway.headingDeg !== null && ARROWS[Math.round(carriageway.headingDeg / 45) % 8];
    return { ...carriageway, side, label: [road, side, measure?.km.toFixed(1), arrow].filter(Boolean).join(" ") };
  });
}

/** The figure at a location, from the two posts that are nearest to it. */
export function kmAt(posts: Post[], location: LonLat): number | undefined {
  const metresTo = (post: Post) => distanceM(post.location, location);
  const [nearest, ...others] = posts.toSorted((a, b) => metresTo(a) - metresTo(b));
  if (!nearest) return undefined;
  const next = others.find((post) => Math.abs(post.km - nearest.km) >= SAME_POST_KM && isSameStretch(post, nearest));
  if (!next) return metresTo(nearest) <= 2000 * SAME_POST_KM ? nearest.km : undefined;
  // By the cosine rule, this is how far the location lies along the line from the nearest post to the next.
  const apartM = distanceM(nearest.location, next.location) || 1;
  const fraction = (metresTo(nearest) ** 2 + apartM ** 2 - metresTo(next) ** 2) / (2 * apartM ** 2);
  return Math.max(0, nearest.km + fraction * (next.km - nearest.km));
}
