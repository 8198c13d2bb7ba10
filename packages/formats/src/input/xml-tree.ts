import { truncatedFile } from "../format-error.ts";
import { checkLimit, limitOf } from "./limit.ts";
import { walkXml, type XmlElement } from "./xml.ts";

/** An element with its children. Names are in lower case and have no namespace prefix. */
export type XmlTree = Pick<XmlElement, "name" | "attributes" | "text"> & { children: XmlTree[] };

const ELEMENTS = limitOf("file-too-many-elements", { limit: 50_000 });

/**
 * Hands each outermost element with one of these names to `visit`, and keeps nothing else of the document. `checkRoot`
 * throws for a document of another kind.
 */
export async function walkTrees(
  texts: AsyncIterable<string>,
  names: string[],
  checkRoot: (root: string) => void,
  visit: (tree: XmlTree) => void,
): Promise<void> {
  const open: XmlTree[] = [];
  let count = 0;
  const { isTruncated } = await walkXml(texts, (root) => {
    checkRoot(root);
    return {
      open({ name, attributes }) {
        if (open.length === 0 && !names.includes(name)) return;
        count = open.length === 0 ? 1 : count + 1;
        checkLimit(ELEMENTS, count);
        const tree = { name, attributes, text: "", children: [] };
        open.at(-1)?.children.push(tree);
        open.push(tree);
      },
      close({ text }) {
        const tree = open.pop();
        if (tree) tree.text = text.trim();
        if (tree && open.length === 0) visit(tree);
      },
    };
  });
  if (isTruncated) throw truncatedFile();
}

export const childrenNamed = (tree: XmlTree | undefined, name: string): XmlTree[] =>
  tree?.children.filter((child) => child.name === name) ?? [];

export const childText = (tree: XmlTree | undefined, name: string): string => childrenNamed(tree, name)[0]?.text ?? "";

/** The outermost elements with one of these names, at any depth. */
export const findAll = (tree: XmlTree | undefined, ...names: string[]): XmlTree[] =>
  tree?.children.flatMap((child) => (names.includes(child.name) ? child : findAll(child, ...names))) ?? [];

export const findText = (tree: XmlTree | undefined, ...names: string[]): string =>
  findAll(tree, ...names)[0]?.text ?? "";
