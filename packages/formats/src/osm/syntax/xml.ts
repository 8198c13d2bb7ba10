import { SaxesParser, type SaxesTagPlain } from "saxes";
import { locationOf } from "../../coordinates/location.ts";
import { truncatedFile } from "../../format-error.ts";
import { cleanText } from "../../input/clean-text.ts";
import { checkLimit } from "../../input/limit.ts";
import { damagedXml, withoutPrefix } from "../../input/xml.ts";
import { type MemberWay, numberOf, type OsmElement } from "../element.ts";
import { LIMITS } from "../limits.ts";
import { checkRemark, notAMap, serverError } from "./errors.ts";

type Attributes = SaxesTagPlain["attributes"];

const ROOT_DEPTH = 1;
const OBJECT_DEPTH = 2;
const PART_DEPTH = 3;

const locationIn = ({ lon, lat }: Attributes) => locationOf(numberOf(lon), numberOf(lat));

export async function* readXml(texts: AsyncIterable<string>): AsyncIterable<OsmElement[]> {
  const builder = new ElementBuilder();
  const parser = new SaxesParser();
  let hasEnded = false;
  parser.on("opentag", ({ name, attributes }) => builder.open(withoutPrefix(name), attributes));
  parser.on("closetag", ({ name }) => builder.close(withoutPrefix(name)));
  parser.on("text", (text) => builder.addText(text));
  parser.on("cdata", (text) => builder.addText(text));
  parser.on("error", (error) => {
    throw hasEnded ? truncatedFile() : damagedXml(error, parser.line);
  });

  let objectCharacters = 0;
  for await (const text of texts) {
    parser.write(text);
    const elements = builder.finished.splice(0);
    objectCharacters = elements.length > 0 ? 0 : objectCharacters + text.length;
    checkLimit(LIMITS.objectCharacters, objectCharacters);
    yield elements;
  }
  hasEnded = true;
  parser.close();
}

class ElementBuilder {
  readonly finished: OsmElement[] = [];
  #depth = 0;
  #element: OsmElement | null = null;
  #tags = new Map<string, string>();
  #member: MemberWay | null = null;
  #remark: string | null = null;

  open(name: string, attributes: Attributes): void {
    checkLimit(LIMITS.depth, ++this.#depth);
    if (this.#depth === ROOT_DEPTH) checkRoot(name);
    else if (this.#depth === OBJECT_DEPTH) this.#openObject(name, attributes);
    else if (this.#depth === PART_DEPTH) this.#openPart(name, attributes);
    else if (name === "nd" && this.#member) checkLimit(LIMITS.parts, this.#member.points.push(locationIn(attributes)));
  }

  addText(text: string): void {
    if (this.#remark !== null) this.#remark += text;
  }

  close(name: string): void {
    if (this.#depth-- !== OBJECT_DEPTH) return;
    if (name === "error") throw serverError(this.#remark ?? "");
    if (name === "remark") checkRemark(this.#remark ?? "");
    if (this.#element) this.finished.push(this.#element);
  }

  #openObject(name: string, attributes: Attributes): void {
    this.#remark = name === "remark" || name === "error" ? "" : null;
    this.#element = null;
    // JOSM keeps deleted objects in the file until they are uploaded.
    if (attributes.action === "delete" || attributes.visible === "false") return;

    const id = numberOf(attributes.id);
    const tags = new Map<string, string>();
    this.#tags = tags;
    if (name === "node") this.#element = { type: name, id, tags, location: locationIn(attributes) };
    else if (name === "way") this.#element = { type: name, id, tags, refs: [], points: [], centre: null };
    else if (name === "relation") this.#element = { type: name, id, tags, ways: [], nodes: [], centre: null };
  }

  #openPart(name: string, attributes: Attributes): void {
    const element = this.#element;
    const { k, v, ref, role = "", type } = attributes;
    this.#member = null;
    if (!element) return;

    if (name === "tag" && k !== undefined && v !== undefined) {
      checkLimit(LIMITS.parts, this.#tags.set(k, v).size);
    } else if (name === "center" && element.type !== "node") {
      element.centre = locationIn(attributes);
    } else if (name === "nd" && element.type === "way") {
      element.refs.push(numberOf(ref));
      checkLimit(LIMITS.parts, element.points.push(locationIn(attributes)));
    } else if (name === "member" && element.type === "relation" && type === "way") {
      this.#member = { ref: numberOf(ref), role, points: [] };
      checkLimit(LIMITS.parts, element.ways.push(this.#member));
    } else if (name === "member" && element.type === "relation" && type === "node") {
      checkLimit(LIMITS.parts, element.nodes.push({ ref: numberOf(ref), role }));
    }
  }
}

function checkRoot(name: string): void {
  if (name === "osmChange") throw notAMap("content-osm-change");
  if (name !== "osm") throw notAMap("content-other-xml", { root: cleanText(name) ?? "" });
}
