/** A point is in metres east and north of the middle of the map. */
export type Point = { readonly x: number; readonly y: number };

/** A pose is a point with a heading. Headings are in radians, anticlockwise from east. */
export type Pose = { readonly point: Point; readonly heading: number };

export const QUARTER_TURN = Math.PI / 2;
export const LEFT = 1;
export const RIGHT = -1;
export type Side = typeof LEFT | typeof RIGHT;
export const SIDES: readonly Side[] = [LEFT, RIGHT];

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function distanceM(a: Point, b: Point): number {
  return Math.sqrt((b.x - a.x) ** 2 + (b.y - a.y) ** 2);
}

export function headingOf(from: Point, to: Point): number {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

export function between(a: Point, b: Point, fraction: number): Point {
  return { x: a.x + (b.x - a.x) * fraction, y: a.y + (b.y - a.y) * fraction };
}

export function move(from: Point, heading: number, aheadM: number, leftM = 0): Point {
  const cos = Math.cos(heading);
  const sin = Math.sin(heading);
  return { x: from.x + cos * aheadM - sin * leftM, y: from.y + sin * aheadM + cos * leftM };
}

/** The angle at which two lines cross: 0 if they are parallel, whichever way they point, and at most a quarter turn. */
export function crossingAngle(a: number, b: number): number {
  return Math.asin(Math.abs(Math.sin(a - b)));
}

/** Reads "x,y". */
export function point(text: string): Point {
  const [x = Number.NaN, y = Number.NaN] = text.split(",").map(Number);
  if (Number.isNaN(x + y)) throw new SyntaxError(`Not a point: ${text}`);
  return { x, y };
}

/** Reads "x,y x,y …", as in an SVG polyline, which keeps a drawn shape on one line of the plan. */
export function points(text: string): Point[] {
  return text.trim().split(/\s+/).map(point);
}
