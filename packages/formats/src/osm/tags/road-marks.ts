import type { LonLat } from "@gripboard/contract";
import { cleanText } from "../../input/clean-text.ts";
import type { Tags } from "../element.ts";
import type { Exit, Post } from "../map-item.ts";
import { nameOf, roadNumbersOf } from "./names.ts";
import { kilometresOf } from "./quantities.ts";

/** A kilometre post or a numbered exit. A post keeps the figure that it shows, also where that is in miles. */
export function roadMarkOf(tags: Tags, location: LonLat): Post | Exit | null {
  if (tags.get("highway") === "motorway_junction") {
    const number = cleanText(tags.get("ref"), 10)?.toLowerCase();
    return number ? { kind: "exit", number, name: nameOf(tags), location } : null;
  }
  if (tags.get("highway") !== "milestone") return null;
  const km = kilometresOf((tags.get("distance") ?? tags.get("pk"))?.replace(/ ?mi$/, "").replace(",", "."));
  const side = cleanText(tags.get("carriageway_ref"), 10);
  return km === undefined ? null : { kind: "post", road: roadNumbersOf(tags)[0] ?? null, km, side, location };
}
