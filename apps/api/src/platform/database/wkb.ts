import type { LineString, MultiPolygon, Point, Polygon, Position } from "geojson";

type Geometry = Point | LineString | Polygon | MultiPolygon;

const TYPE_CODES = { Point: 1, LineString: 2, Polygon: 3, MultiPolygon: 6 };
const LITTLE_ENDIAN = 1;
const HAS_SRID = 0x20000000;
const WGS84 = 4326;

let buffer = Buffer.alloc(2 ** 16);
let length = 0;

function makeRoom(bytes: number): void {
  if (length + bytes > buffer.length) buffer = Buffer.concat([buffer], 2 * (length + bytes));
}

function writeInteger(value: number): void {
  makeRoom(4);
  length = buffer.writeUInt32LE(value, length);
}

function writePosition([lon = 0, lat = 0]: Position): void {
  makeRoom(16);
  length = buffer.writeDoubleLE(lat, buffer.writeDoubleLE(lon, length));
}

function writeList<Item>(items: Item[], writeItem: (item: Item) => void): void {
  writeInteger(items.length);
  for (const item of items) writeItem(item);
}

const writeLine = (line: Position[]) => writeList(line, writePosition);

function writeGeometry(geometry: Geometry, isOutermost: boolean): void {
  makeRoom(1);
  length = buffer.writeUInt8(LITTLE_ENDIAN, length);
  writeInteger(TYPE_CODES[geometry.type] | (isOutermost ? HAS_SRID : 0));
  if (isOutermost) writeInteger(WGS84);
  if (geometry.type === "Point") writePosition(geometry.coordinates);
  else if (geometry.type === "LineString") writeLine(geometry.coordinates);
  else if (geometry.type === "Polygon") writeList(geometry.coordinates, writeLine);
  else writeList(geometry.coordinates, (coordinates) => writeGeometry({ type: "Polygon", coordinates }, false));
}

/** A geometry as extended well-known binary in hexadecimal, which PostGIS reads many times faster than GeoJSON. */
export function asWkb(geometry: Geometry): string {
  length = 0;
  writeGeometry(geometry, true);
  return buffer.toString("hex", 0, length);
}
