import { SaxesParser } from "saxes";
import { damagedFile, FormatError } from "../format-error.ts";
import { cleanText } from "./clean-text.ts";
import { checkLimit, limitOf } from "./limit.ts";

/** `name` is in lower case and has no namespace prefix. `text` is complete once an element without children closes. */
export type XmlElement = {
  name: string;
  attributes: Record<string, string>;
  text: string;
  row: number;
  parent: XmlElement | null;
};

export type XmlReader = { open: (element: XmlElement) => void; close: (element: XmlElement) => void };

const DEPTH = limitOf("file-nested-too-deep", { limit: 64 });
const ATTRIBUTES = limitOf("file-too-many-attributes", { limit: 200 });

export const withoutPrefix = (name: string) => name.slice(name.indexOf(":") + 1);

export const damagedXml = (error: Error, line: number) =>
  damagedFile("damage-xml", { line, detail: cleanText(error.message.replace(/^\d+:\d+: |\.$/g, "")) ?? "" });

export function unexpectedXml(root: string, format: string, otherFormat: string): FormatError {
  if (root === "html") return new FormatError("file-web-page", { format, otherFormat });
  return new FormatError("file-other-xml", { root: cleanText(root) ?? "", format, otherFormat });
}

/**
 * Streams the elements to the reader that `readerFor` chooses for the root element, and keeps none of them. The parser
 * doesn't expand the entities of a DOCTYPE or fetch anything.
 */
export async function walkXml(
  texts: AsyncIterable<string>,
  readerFor: (root: string) => XmlReader,
): Promise<{ root: string; isTruncated: boolean }> {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  let reader: XmlReader | undefined;
  let root = "";
  let attributeCount = 0;
  let blankLines = 0;
  let lastRow = 1;

  const addText = (text: string) => {
    const element = open.at(-1);
    if (element && (element.text !== "" || text.trim() !== "")) element.text += text;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("attribute", () => checkLimit(ATTRIBUTES, ++attributeCount));
  parser.on("opentag", (tag) => {
    attributeCount = 0;
    lastRow = parser.line + blankLines;
    const name = withoutPrefix(tag.name).toLowerCase();
    const element = { name, attributes: tag.attributes, text: "", row: lastRow, parent: open.at(-1) ?? null };
    checkLimit(DEPTH, open.push(element));
    root ||= name;
    reader ??= readerFor(name);
    reader.open(element);
  });
  parser.on("closetag", () => {
    const element = open.pop();
    if (element) reader?.close(element);
  });
  parser.on("error", (error) => {
    throw damagedXml(error, parser.line + blankLines);
  });

  let tail = "";
  for await (const piece of texts) {
    // XML allows nothing before its declaration, but templates and editors leave blank lines there.
    const text = tail === "" ? piece.trimStart() : piece;
    blankLines += piece.slice(0, piece.length - text.length).split("\n").length - 1;
    parser.write(text);
    tail = (tail + text).slice(-100);
  }

  const isTruncated = open.length > 0 || !reader;
  // An unescaped ampersand or an unclosed quote swallows the rest of a complete file, which then only looks truncated.
  if (isTruncated && /<\/(?:\w+:)?(\w+)>\s*$/.exec(tail)?.[1]?.toLowerCase() === root) {
    throw damagedFile("damage-xml-unclosed", { line: lastRow });
  }
  return { root, isTruncated };
}
