import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { childrenNamed, childText, findAll, walkTrees, type XmlTree } from "../input/xml-tree.ts";
import { type CapMessage, capMessageIn, capSummaryIn } from "./cap.ts";
import { openFeed } from "./open-feed.ts";

/** An entry of a feed holds its message, or links to it. With a link, `message` is at most a summary. */
export type WarningEntry = {
  link: string | null;
  /** This changes when what the link leads to has changed. */
  stamp: string;
  message: CapMessage | undefined;
};

const ENTRIES = limitOf("file-feed-too-long", { limit: 5000 });
const ROOTS = ["feed", "rss", "rdf", "alert"];
const MAX_LINK_LENGTH = 2000;

function linkIn(entry: XmlTree): string | null {
  const links = [...childrenNamed(entry, "link"), ...childrenNamed(entry, "enclosure")];
  const link =
    links.find(({ attributes }) => /cap\+xml|common-alerting/.test(attributes.type ?? "")) ??
    links.find(({ attributes }) => (attributes.rel ?? "alternate") === "alternate");
  return cleanText(link?.attributes.href ?? link?.attributes.url ?? link?.text, MAX_LINK_LENGTH);
}

function entryOf(entry: XmlTree): WarningEntry {
  const [alert] = entry.name === "alert" ? [entry] : findAll(entry, "alert");
  if (alert) return { link: null, stamp: "", message: capMessageIn(alert) };
  const stamp = ["identifier", "guid", "updated", "pubdate"].map((name) => childText(entry, name)).join(" ");
  return { link: linkIn(entry), stamp: cleanText(stamp, 500) ?? "", message: capSummaryIn(entry) };
}

/** Reads an Atom or RSS feed of warnings, or one CAP message. */
export async function readWarnings(body: Buffer, maxBytes?: number): Promise<WarningEntry[]> {
  const file = await openFeed(body, maxBytes);
  const checkRoot = (root: string) => {
    if (!ROOTS.includes(root)) throw new FormatError("file-not-warnings");
  };
  if (file.syntax !== "xml") checkRoot("");
  const entries: WarningEntry[] = [];
  await walkTrees(file.read(), ["entry", "item", "alert"], checkRoot, (entry) =>
    checkLimit(ENTRIES, entries.push(entryOf(entry))),
  );
  return entries;
}
