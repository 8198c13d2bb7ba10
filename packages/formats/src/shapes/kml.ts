import { locationOfKmlCoord, parseKmlCoordinates } from "../coordinates/kml-coordinates.ts";
import type { XmlElement, XmlReader } from "../input/xml.ts";
import { MAX_VERTICES, NO_GEOMETRY, type RawGeometry, type ShapeList, type Vertices } from "./shape-list.ts";

const KINDS = new Map<string, RawGeometry["kind"]>([
  ["point", "Point"],
  ["linestring", "LineString"],
  ["track", "LineString"],
  ["polygon", "Polygon"],
  ["linearring", "Polygon"],
]);

/** Reads placemarks. The parts of a MultiGeometry are grouped by kind, and each kind becomes one shape. */
export class KmlShapeReader implements XmlReader {
  #geometries = new Map<RawGeometry["kind"], RawGeometry>();
  #properties = new Map<string, string>();
  #part: { element: XmlElement; kind: RawGeometry["kind"]; lists: Vertices[] } | null = null;

  constructor(private readonly list: ShapeList) {}

  open(element: XmlElement): void {
    const kind = KINDS.get(element.name);
    if (element.name === "placemark") {
      this.#geometries = new Map();
      this.#properties = new Map();
    } else if (kind) this.#part ??= { element, kind, lists: element.name === "track" ? [[]] : [] };
  }

  close(element: XmlElement): void {
    const { name, text, row, parent, attributes } = element;
    const part = this.#part;
    if (part?.element === element) {
      const raw = this.#geometries.get(part.kind) ?? { kind: part.kind, isMulti: false, parts: [], row };
      raw.isMulti = raw.parts.push(part.lists) > 1;
      this.#geometries.set(part.kind, raw);
      this.#part = null;
    } else if (part && name === "coordinates") {
      if (parent?.parent?.name === "outerboundaryis") part.lists.unshift(verticesIn(text));
      else part.lists.push(verticesIn(text));
    } else if (part && name === "coord" && text !== "") part.lists[0]?.push(locationOfKmlCoord(text));
    else if (name === "name" && parent?.name === "placemark") this.#setProperty("name", text);
    else if (name === "value" && parent?.name === "data") this.#setProperty(parent.attributes.name, text);
    else if (name === "simpledata") this.#setProperty(attributes.name, text);
    else if (name === "placemark") this.#addPlacemark(row);
  }

  #setProperty(name: string | undefined, text: string): void {
    const key = name?.trim().toLowerCase();
    if (key && !this.#properties.get(key)) this.#properties.set(key, text);
  }

  #addPlacemark(row: number): void {
    if (this.#geometries.size === 0) this.list.diagnostics.skip(NO_GEOMETRY, row);
    for (const raw of this.#geometries.values()) this.list.add(raw, this.#properties);
  }
}

/** Stops reading as soon as the shape has too many vertices, since it will be skipped anyway. */
function verticesIn(text: string): Vertices {
  const vertices: Vertices = [];
  for (const vertex of parseKmlCoordinates(text)) if (vertices.push(vertex) > MAX_VERTICES) break;
  return vertices;
}
