import { MAX_CLOSURE_KM } from "@gripboard/contract";
import { lineLengthM } from "@gripboard/temporal";
import { FormatError, truncatedFile } from "../format-error.ts";
import { walkFeatures } from "../geojson/features.ts";
import { thinned } from "../geometry/curves.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { asObject } from "../input/values.ts";
import { walkTrees } from "../input/xml-tree.ts";
import type { ClosureReading, RoadClosure } from "./closure.ts";
import { readSituation } from "./datex.ts";
import { openFeed } from "./open-feed.ts";
import { readRoadEvent } from "./wzdx.ts";

const CLOSURES = limitOf("file-feed-too-long", { limit: 20_000 });
const DATEX_ROOTS = ["messagecontainer", "payload", "envelope"];
const MAX_POINTS = 2000;

const notClosures = () => new FormatError("file-not-closures");

/** Reads DATEX II or WZDx. `skipped` counts the closures that can't be placed or timed. */
export async function readClosures(body: Buffer): Promise<{ closures: RoadClosure[]; skipped: number }> {
  const file = await openFeed(body);
  const byKey = new Map<string, RoadClosure>();
  let skipped = 0;
  function add(reading: ClosureReading): void {
    if (reading === "unusable" || reading.some(({ line }) => lineLengthM(line) > MAX_CLOSURE_KM * 1000)) skipped++;
    else for (const each of reading) byKey.set(each.key, { ...each, line: thinned(each.line, MAX_POINTS) });
    checkLimit(CLOSURES, byKey.size);
  }

  if (file.syntax === "xml") {
    const checkRoot = (root: string) => {
      if (!DATEX_ROOTS.includes(root)) throw notClosures();
    };
    await walkTrees(file.read(), ["situation", "fault"], checkRoot, (tree) => {
      if (tree.name === "fault") throw notClosures();
      readSituation(tree).forEach(add);
    });
  } else {
    if (file.syntax !== "json" || !/"features"\s*:/.test(file.head)) throw notClosures();
    const { isTruncated } = await walkFeatures(file, ({ feature }) => {
      const { core_details: core, event_type: type } = asObject(feature.properties);
      if (core || type) add(readRoadEvent(feature));
      else skipped++;
    });
    if (isTruncated) throw truncatedFile();
  }
  return { closures: [...byKey.values()], skipped };
}
