import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/* Small maps on the equator, where a thousandth of a degree is 111.195 m in both directions. */

export const STEP_M = 111.195;

export const at = (x, y) => [10 + x / 1000, y / 1000];

const tagsOf = (tags = {}) =>
  Object.entries(tags)
    .map(([key, value]) => `<tag k="${key}" v="${value}"/>`)
    .join("");

/**
 * Ways that pass through the same spot share a node there, and a tagged node at that spot is that node. A relation's
 * member is a role with the position of a way in its list, or with the spot of a node.
 */
export function osmXml({ ways = [], nodes = [], relations = [] }) {
  const ids = new Map();
  const idOf = (spot) => ids.get(String(spot)) ?? ids.set(String(spot), ids.size + 1).get(String(spot));
  const node = (id, [x, y], tags) =>
    `<node id="${id}" lon="${at(x, y)[0]}" lat="${at(x, y)[1]}">${tagsOf(tags)}</node>`;
  const wayLines = ways.map(
    ([tags, ...spots], index) =>
      `<way id="${index + 1}">${spots.map((spot) => `<nd ref="${idOf(spot)}"/>`).join("")}${tagsOf(tags)}</way>`,
  );
  const tagsById = new Map(nodes.map(([tags, spot], index) => [ids.get(String(spot)) ?? 1000 + index, [spot, tags]]));
  const nodeLines = [
    ...[...ids].flatMap(([spot, id]) => (tagsById.has(id) ? [] : node(id, spot.split(",").map(Number)))),
    ...[...tagsById].map(([id, [spot, tags]]) => node(id, spot, tags)),
  ];
  const idAt = (spot) => ids.get(String(spot)) ?? 1000 + nodes.findIndex(([, own]) => String(own) === String(spot));
  const member = ([role, which]) =>
    Array.isArray(which)
      ? `<member type="node" ref="${idAt(which)}" role="${role}"/>`
      : `<member type="way" ref="${which + 1}" role="${role}"/>`;
  const relationLines = relations.map(
    ([tags, ...members], index) =>
      `<relation id="${index + 1}">${members.map(member).join("")}${tagsOf(tags)}</relation>`,
  );
  return `<?xml version="1.0"?><osm version="0.6">${[...nodeLines, ...wayLines, ...relationLines].join("\n")}</osm>`;
}

/** A real extract from the folder that GRIPBOARD_TEST_DATA names, or undefined, in which case its tests are skipped. */
export function realMap(name) {
  const path = join(process.env.GRIPBOARD_TEST_DATA ?? "", "osm", name);
  return process.env.GRIPBOARD_TEST_DATA && existsSync(path) ? readFileSync(path) : undefined;
}

/** Four streets each way, which is enough for an exercise. */
export function gridXml() {
  const lines = [0, 3, 6, 9];
  const ways = lines.flatMap((line) => [
    [{ highway: "residential", name: `Row ${line}` }, ...lines.map((x) => [x, line])],
    [{ highway: "residential", name: `Column ${line}` }, ...lines.map((y) => [line, y])],
  ]);
  return osmXml({ ways });
}
