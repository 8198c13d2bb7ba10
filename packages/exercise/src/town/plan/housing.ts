export type Range = readonly [min: number, max: number];

export type HouseType = {
  /** The value of OSM's `building` key. */
  readonly building: string;
  readonly frontM: Range;
  readonly depthM: Range;
  /** At most this many houses stand wall to wall. */
  readonly maxPerRow: number;
  readonly setbackM: number;
  readonly gapM: Range;
};

const house = (type: Omit<HouseType, "building">): HouseType => ({ building: "house", ...type });

// A house in a row is drawn about twice its true width, which fills the town with half the buildings to import.
export const TOWN_HOUSES = house({ frontM: [7, 12], depthM: [10, 17], maxPerRow: 8, setbackM: 2, gapM: [2, 2] });
export const BLOCKS = house({ frontM: [13, 13], depthM: [11, 12], maxPerRow: 8, setbackM: 2.5, gapM: [2, 3] });
export const TERRACES = house({ frontM: [13, 13], depthM: [9.5, 9.5], maxPerRow: 4, setbackM: 6, gapM: [5, 7] });
export const STAGGERED = house({ frontM: [12, 12], depthM: [9, 12], maxPerRow: 3, setbackM: 5, gapM: [3, 7] });
export const DETACHED = house({ frontM: [10, 14], depthM: [9, 14], maxPerRow: 1, setbackM: 8, gapM: [10, 18] });
export const COTTAGES = house({ frontM: [8, 12], depthM: [10, 18], maxPerRow: 1, setbackM: 8, gapM: [10, 40] });

export const FLATS: HouseType = {
  building: "apartments",
  frontM: [44, 62],
  depthM: [12, 12],
  maxPerRow: 1,
  setbackM: 8,
  gapM: [10, 14],
};

export const SHEDS: HouseType = {
  building: "industrial",
  frontM: [28, 85],
  depthM: [24, 50],
  maxPerRow: 1,
  setbackM: 8,
  gapM: [8, 18],
};
