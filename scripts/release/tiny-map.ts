import type { LonLat } from "@gripboard/contract";

export const gridPoint = (x: number, y: number): LonLat => [(5300 + x) / 1000, (52_570 + y) / 1000];

/** Builds an OpenStreetMap file with nine fictional blocks of streets in the Markermeer. */
export function tinyMap(): Blob {
  const tags = (values: object) =>
    Object.entries(values)
      .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
      .join("");
  const node = (id: number, [lon, lat]: LonLat, values = {}) =>
    `<node id="${id}" lon="${lon}" lat="${lat}">${tags(values)}</node>`;
  const steps = [0, 3, 6, 9];
  const way = (id: number, ids: number[], name: string) =>
    `<way id="${id}">${ids.map((ref) => `<nd ref="${ref}"/>`).join("")}${tags({ highway: "residential", name })}</way>`;
  return new Blob([
    '<osm version="0.6">',
    ...steps.flatMap((x) => steps.map((y) => node(1 + x * 10 + y, gridPoint(x, y)))),
    node(201, gridPoint(3, 3.2), { "addr:street": "Oefenstraat 3", "addr:housenumber": "1", "addr:city": "Oefendam" }),
    node(202, gridPoint(4, 4), { place: "village", name: "Oefendam" }),
    node(203, gridPoint(5, 3.2), { amenity: "restaurant", name: "Oefencafé" }),
    node(204, gridPoint(6, 3.1), { emergency: "fire_hydrant" }),
    node(205, gridPoint(3, 0), { highway: "milestone", ref: "N112", distance: 1.2 }),
    node(206, gridPoint(6, 0), { highway: "motorway_junction", ref: 7 }),
    `<way id="30"><nd ref="201"/><nd ref="203"/>${tags({ "addr:interpolation": "odd" })}</way>`,
    `<relation id="1"><member type="way" ref="1" role="from"/><member type="node" ref="31" role="via"/>
      <member type="way" ref="14" role="to"/>${tags({ type: "restriction", restriction: "no_left_turn" })}</relation>`,
    ...steps.flatMap((line) => [
      way(
        1 + line,
        steps.map((x) => 1 + x * 10 + line),
        `Oefenstraat ${line}`,
      ),
      way(
        11 + line,
        steps.map((y) => 1 + line * 10 + y),
        `Oefenlaan ${line}`,
      ),
    ]),
    "</osm>",
  ]);
}
