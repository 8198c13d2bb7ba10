import type { LonLat } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";

const STEP_DEG = [0.0015, 0.0009] as const;
const BLOCKS_PER_STREET = 25;
const BLOCKS_PER_TOWN = 50;
const STREETS_PER_PRIMARY_ROAD = 20;

const SYLLABLES = "al ber cor dam el fa gro han il jo ka lin mo nes or pel ra sten ti ul ver wil zo ijs".split(" ");
const ENDINGS = ["straat", "laan", "weg", "kade"];

/**
 * Makes a different word for each number below 24⁴. Multiplying by a prime keeps consecutive numbers from sounding
 * alike.
 */
function wordOf(number: number): string {
  const digits = [...((number * 7919) % 24 ** 4).toString(24).padStart(4, "0")];
  return digits.map((digit) => SYLLABLES[Number.parseInt(digit, 24)]).join("");
}

export type Address = { street: string; number: number; postcode: string; city: string };

/** Makes an irregular grid of streets as OSM XML, with about this many edges and one address along each. */
export function gridMap(edges: number): { file: Blob; addresses: Address[] } {
  const size = Math.ceil(Math.sqrt(edges / 2)) + 1;
  const random = seededRandom(112);
  const spotOf = (x: number, y: number): LonLat => [5 + x * STEP_DEG[0], 52 + y * STEP_DEG[1]];
  const node = (id: number, [lon, lat]: LonLat, tags = "") =>
    `<node id="${id}" lon="${lon.toFixed(7)}" lat="${lat.toFixed(7)}">${tags}</node>\n`;
  const tags = (values: object) =>
    Object.entries(values)
      .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
      .join("");
  const nodes: string[] = [];
  const ways: string[] = [];
  const addresses: Address[] = [];

  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++)
      nodes.push(node(1 + y * size + x, spotOf(x + random.between(-0.2, 0.2), y + random.between(-0.2, 0.2))));
  }
  for (const isEastward of [true, false]) {
    for (let line = 0; line < size; line++) {
      for (let start = 0; start < size - 1; start += BLOCKS_PER_STREET) {
        const at = (along: number, aside = 0): LonLat => (isEastward ? [along, line + aside] : [line + aside, along]);
        const blocks = Array.from(
          { length: Math.min(BLOCKS_PER_STREET, size - 1 - start) + 1 },
          (_, step) => start + step,
        );
        const street = wordOf(ways.length) + ENDINGS[ways.length % ENDINGS.length];
        const [townX, townY] = at(start).map((steps) => Math.floor(steps / BLOCKS_PER_TOWN));
        const city = `${wordOf(100_000 + (townX ?? 0) * 100 + (townY ?? 0))}dorp`;
        const postcode = `${1000 + (ways.length % 9000)}A${"ABC"[Math.floor(ways.length / 9000)]}`;
        for (const block of blocks.slice(1)) {
          addresses.push({ street, number: block - start, postcode, city });
          const written = {
            "addr:street": street,
            "addr:housenumber": block - start,
            "addr:postcode": postcode,
            "addr:city": city,
          };
          nodes.push(node(nodes.length + 1, spotOf(...at(block - 0.5, 0.25)), tags(written)));
        }
        const refs = blocks.map((block) => at(block)).map(([x, y]) => `<nd ref="${1 + y * size + x}"/>`);
        const highway = line % STREETS_PER_PRIMARY_ROAD === 0 ? "primary" : "residential";
        ways.push(`<way id="${ways.length + 1}">${refs.join("")}${tags({ highway, name: street })}</way>\n`);
      }
    }
  }
  return { file: new Blob(['<osm version="0.6">\n', nodes.join(""), ways.join(""), "</osm>"]), addresses };
}
