import { kmlCoordinates, locationOfKmlCoord } from "../coordinates/kml-coordinates.ts";
import type { XmlElement, XmlReader } from "../input/xml.ts";
import { MAX_VERTICES, NO_GEOMETRY, type Outline, type ShapeList, type Vertices } from "./shape-list.ts";

const KINDS = new Map<string, Outline["kind"]>([
  ["point", "Point"],
  ["linestring", "LineString"],
  ["track", "LineString"],
  ["polygon", "Polygon"],
  ["linearring", "Polygon"],
]);

/** Like parts of a MultiGeometry stay one shape, as a multi-geometry. Unlike parts become a shape for each kind. */
export class KmlShapeReader implements XmlReader {
  #outlines = new Map<Outline["kind"], Outline>();
  #properties = new Map<string, string>();
  #part: { element: XmlElement; kind: Outline["kind"]; lists: Vertices[] } | null = null;

  constructor(private readonly list: ShapeList) {}

  open(element: XmlElement): void {
    const kind = KINDS.get(element.name);
    if (element.name === "placemark") [this.#outlines, this.#properties] = [new Map(), new Map()];
    else if (kind) this.#part ??= { element, kind, lists: element.name === "track" ? [[]] : [] };
  }

  close(element: XmlElement): void {
    const { name, text, row, parent, attributes } = element;
    const part = this.#part;
    if (part?.element === element) {
      const outline = this.#outlines.get(part.kind) ?? { kind: part.kind, isMulti: false, parts: [], row };
      outline.isMulti = outline.parts.push(part.lists) > 1;
      this.#outlines.set(part.kind, outline);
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
    if (this.#outlines.size === 0) this.list.findings.skip(NO_GEOMETRY, row);
    for (const outline of this.#outlines.values()) this.list.add(outline, this.#properties);
  }
}

/** Stops once the shape is sure to be skipped for its size. */
function verticesIn(text: string): Vertices {
  const vertices: Vertices = [];
  for (const vertex of kmlCoordinates(text)) if (vertices.push(vertex) > MAX_VERTICES) break;
  return vertices;
}
