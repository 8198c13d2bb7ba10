import type { LonLat } from "@gripboard/contract";
import proj4 from "proj4";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { asObject, asText } from "../input/values.ts";
import { locationOf } from "./location.ts";

/** `isRough` means that the shift to WGS 84 is unknown, so that positions can be a few hundred metres off. */
export type CoordinateSystem = { name: string; isRough: boolean; locationOf(x: number, y: number): LonLat | null };

/**
 * These need no definition, because the figures show which is meant: RD, WGS 84, and ETRS89, which is within a metre of
 * it. Each may have heights.
 */
const DEGREES_OR_RD = /crs:?84|^wgs ?84$|\b(4326|4979|4258|4937|28992|7415)\b/i;
const DEGREES_OR_RD_WKT = /^GEOGCS\["[^"]*(WGS_? ?(19)?84|ETRS)|^PROJCS\["[^"]*RD[_ ]New/i;

const HAS_KNOWN_SHIFT = /\+(datum|towgs84)=|\+ellps=(GRS80|WGS84)|\+nadgrids=@null/;

const loadDefinitions = async () => (await import("proj4-list")).default;

function systemOf(name: string, definition: string, isRough: boolean): CoordinateSystem {
  const projection = proj4(definition);
  return {
    name,
    isRough,
    locationOf(x, y) {
      try {
        const [lon = Number.NaN, lat = Number.NaN] = projection.inverse([x, y]);
        return locationOf(lon, lat);
      } catch {
        return null;
      }
    },
  };
}

/** Returns undefined for a projection that proj4 doesn't have. Correction grids aren't installed, so they are left out. */
function listedSystem(name: string, listed: string): CoordinateSystem | undefined {
  const definition = listed.replace(/\+nadgrids=[^@\s]\S*/, "").replace("+datum=NAD27", "+ellps=clrk66");
  try {
    return systemOf(name, definition, !HAS_KNOWN_SHIFT.test(definition));
  } catch {
    return undefined;
  }
}

/** The name in GeoJSON's `crs` member, or empty text. */
export function crsNameOf(crs: unknown): string {
  const { name, code, href } = asObject(asObject(crs).properties);
  return cleanText(asText(name ?? code ?? href ?? crs)) ?? "";
}

/** Writes each form of an EPSG code, such as a URN or a URL, as `EPSG:27700`. Returns null for degrees or RD. */
export function plainNameOf(name: string): string | null {
  if (!name || DEGREES_OR_RD.test(name)) return null;
  const code = /(?:^|epsg\b.*\D)(\d{4,6})\D*$/i.exec(name)?.[1];
  return code ? `EPSG:${code}` : name;
}

/** Gives the PROJ definition of an EPSG code that is too new for the list. */
export type FindDefinition = (code: number) => Promise<string | undefined>;

/** Returns null for degrees or RD. */
export async function systemNamed(declared: string, findDefinition?: FindDefinition): Promise<CoordinateSystem | null> {
  const name = plainNameOf(declared);
  if (!name) return null;
  const code = Number(/^EPSG:(\d+)$/.exec(name)?.[1]);
  const definition = code ? ((await loadDefinitions())[name]?.[1] ?? (await findDefinition?.(code))) : undefined;
  const system = definition && listedSystem(name, definition);
  if (!system) throw new FormatError("file-unknown-crs", { crs: name });
  return system;
}

const MODERN_ELLIPSOID = /(SPHEROID|ELLIPSOID)\["(WGS|GRS)[_ ]?(19)?8[04]/i;

const SHIFT = /\+(datum|towgs84)=\S+/;

/** The ellipsoid's size and the grid's origin, which tell national grids apart. */
function gridOf(definition: string): string {
  const projection = new proj4.Proj(definition);
  const parameter = (name: string) => Number(Reflect.get(projection, name) ?? 0);
  return [parameter("a"), parameter("x0"), parameter("y0"), parameter("long0") * 1e5].map(Math.round).join();
}

/** A `.prj` names an older datum without giving its shift, so that is taken from the listed system with the same grid. */
async function listedTwinOf(wkt: string): Promise<CoordinateSystem | undefined> {
  const grid = gridOf(wkt);
  const twins: [name: string, definition: string][] = [];
  const slicer = new TimeSlicer();
  for (const [name, definition] of Object.values(await loadDefinitions())) {
    const isCandidate = SHIFT.test(definition) && !/GRS80|WGS84|NAD\d|nadgrids/.test(definition);
    if (isCandidate && listedSystem(name, definition) && gridOf(definition) === grid) twins.push([name, definition]);
    if (slicer.shouldYield) await slicer.yield();
  }
  const system = twins[0] && listedSystem(...twins[0]);
  const shifts = new Set(twins.map(([, definition]) => SHIFT.exec(definition)?.[0]));
  return shifts.size === 1 && wkt.startsWith("PROJ") ? system : undefined;
}

/** Reads a definition in well-known text, as a shapefile's `.prj` has it. Returns null for degrees or RD. */
export async function systemOfWkt(wkt: string): Promise<CoordinateSystem | null> {
  if (DEGREES_OR_RD_WKT.test(wkt)) return null;
  const code = /(?:AUTHORITY|ID)\["EPSG", ?"?(\d+)"?\]\]$/.exec(wkt)?.[1];
  if (code && `EPSG:${code}` in (await loadDefinitions())) return systemNamed(code);
  const name = cleanText(/"([^"]*)"/.exec(wkt)?.[1] ?? wkt, 60) ?? "";
  try {
    if (MODERN_ELLIPSOID.test(wkt)) return systemOf(name, wkt, false);
    return (await listedTwinOf(wkt)) ?? systemOf(name, wkt, true);
  } catch {
    throw new FormatError("file-unknown-crs", { crs: name });
  }
}

const MAX_SUGGESTIONS = 3;

/** Names the systems in which a pair of figures falls on the map. The list has the most used systems first. */
export async function suggestSystems([x, y]: [number, number], isOnMap: (location: LonLat) => boolean) {
  const names: string[] = [];
  const slicer = new TimeSlicer();
  for (const [name, definition] of Object.values(await loadDefinitions())) {
    const location = !definition.includes("longlat") && listedSystem(name, definition)?.locationOf(x, y);
    if (location && isOnMap(location) && names.push(name) === MAX_SUGGESTIONS) break;
    if (slicer.shouldYield) await slicer.yield();
  }
  return names;
}
