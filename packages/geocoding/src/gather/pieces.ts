/* The database gives a long street in pieces. These are joined into one name for each street in each town. */
import { groupBy } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import Flatbush from "flatbush";
import type { MapName } from "../address-book.ts";
import { gapM, middleOf, union } from "../boxes.ts";
import { compact } from "../parse/words.ts";

/** A piece that is made of houses lies beside its street, and one that is made of lines lies on it. */
export type Piece = Omit<MapName, "spellings"> & { isOfHouses: boolean; placeId?: number };

/** `placeIds` are those of the pieces that it was joined from. */
type Joined = { name: MapName; placeIds: number[] };

/** Pieces with one name and town are the same thing if no more than this lies between them. */
const SAME_THING_M = { street: 1500, place: 300, district: 3500 };

/** How far to look for a piece's town: among houses in a street of its name, among any houses, and among towns. */
const TOWN_REACH_DEG = { ownHouses: 0.003, anyHouses: 0.01, towns: 0.1 };

/** Gives a function that finds the nearest piece. One with a wanted name may lie anywhere along the other. */
function nearestAmong(pieces: Piece[]) {
  if (pieces.length === 0) return () => undefined;
  const tree = new Flatbush(pieces.length);
  for (const { box } of pieces) tree.add(...box);
  tree.finish();
  return ({ box: [west, south, east, north], location }: Piece, reachDeg: number, name?: string): Piece | undefined => {
    const isWanted = (index: number) => name === undefined || pieces[index]?.name === name;
    const radiusDeg = reachDeg + (name === undefined ? 0 : Math.hypot(east - west, north - south));
    return pieces[tree.neighbors(...location, 1, radiusDeg, isWanted)[0] ?? -1];
  };
}

/** Gives each piece a town if it has none. A street's lines take that of its houses, so that they stay one street. */
function withTowns(pieces: Piece[]): Piece[] {
  const nearestWithTown = nearestAmong(pieces.filter(({ city, isOfHouses }) => city && isOfHouses));
  const nearestTown = nearestAmong(pieces.filter(({ city, kind }) => city && kind === "district"));
  function withTown(piece: Piece, nearestHouses: typeof nearestWithTown): Piece {
    if (piece.city) return piece;
    const source =
      nearestHouses(piece, TOWN_REACH_DEG.ownHouses, piece.name) ??
      nearestWithTown(piece, TOWN_REACH_DEG.anyHouses) ??
      nearestTown(piece, TOWN_REACH_DEG.towns);
    return { ...piece, city: source?.city ?? null };
  }
  const houses = pieces.filter(({ isOfHouses }) => isOfHouses).map((piece) => withTown(piece, nearestWithTown));
  const nearestHouses = nearestAmong(houses);
  return [...pieces.filter(({ isOfHouses }) => !isOfHouses).map((piece) => withTown(piece, nearestHouses)), ...houses];
}

function clustersOf(pieces: Piece[]): [Piece, ...Piece[]][] {
  let clusters: [Piece, ...Piece[]][] = [];
  for (const piece of pieces) {
    const isNear = (cluster: Piece[]) => cluster.some(({ box }) => gapM(box, piece.box) <= SAME_THING_M[piece.kind]);
    const [first, ...others] = clusters.filter(isNear);
    if (first) first.push(...others.flat(), piece);
    else clusters.push([piece]);
    clusters = clusters.filter((cluster) => !others.includes(cluster));
  }
  return clusters;
}

function joined(pieces: [Piece, ...Piece[]]): Joined {
  const box = pieces.map((piece) => piece.box).reduce(union);
  const offMiddleM = ({ location }: Piece) => distanceM(location, middleOf(box));
  const [{ isOfHouses: _, placeId: _id, ...main } = pieces[0]] =
    pieces[0].kind === "street"
      ? pieces.toSorted((a, b) => Number(a.isOfHouses) - Number(b.isOfHouses) || offMiddleM(a) - offMiddleM(b))
      : pieces;
  const all = (valuesOf: (piece: Piece) => string[]) => [...new Set(pieces.flatMap(valuesOf))];
  const name = {
    ...main,
    box,
    spellings: all(({ name }) => [name]),
    otherNames: all(({ otherNames }) => otherNames),
    postcodes: all(({ postcodes }) => postcodes),
    isRoadNumber: pieces.some(({ isRoadNumber }) => isRoadNumber),
  };
  return { name, placeIds: pieces.flatMap(({ placeId }) => placeId ?? []) };
}

/** Where pieces are the same place or district, the earliest gives its location. */
export function* joinPieces(pieces: Piece[]): Iterable<Joined> {
  const namesakes = groupBy(withTowns(pieces), ({ kind, name, city }) => `${kind} ${compact(name)} ${city}`);
  for (const inOneTown of namesakes.values()) yield* clustersOf(inOneTown).map(joined);
}
