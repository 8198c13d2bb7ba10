import { locationOf } from "../coordinates/location.ts";
import { parseDecimal } from "../input/values.ts";
import type { XmlElement, XmlReader } from "../input/xml.ts";
import type { ShapeList, Vertices } from "./shape-list.ts";

const isShape = (element: XmlElement | null) => ["wpt", "rte", "trk"].includes(element?.name ?? "");

/** Reads waypoints as points, and routes and tracks as lines. Times are ignored. */
export function gpxShapeReader(list: ShapeList): XmlReader {
  let lines: Vertices[] = [];
  let properties = new Map<string, string>();
  return {
    open(element) {
      const { name, attributes } = element;
      if (isShape(element)) {
        lines = [[]];
        properties = new Map();
      }
      if (name === "trkseg") lines.push([]);
      if (["wpt", "rtept", "trkpt"].includes(name))
        lines.at(-1)?.push(locationOf(parseDecimal(attributes.lon), parseDecimal(attributes.lat)));
    },
    close(element) {
      const { name, text, parent, row } = element;
      if (name === "name" && isShape(parent)) properties.set(name, text);
      if (!isShape(element)) return;
      const parts = lines.filter((line) => line.length > (name === "wpt" ? 0 : 1)).map((line) => [line]);
      list.add({ kind: name === "wpt" ? "Point" : "LineString", isMulti: parts.length > 1, parts, row }, properties);
    },
  };
}
