/* Draws real addresses from each map, and types each in many ways. */
import { openAsBlob } from "node:fs";
import type { FoundAddress, List, LonLat } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { distanceM } from "@gripboard/temporal";
import { type Figure, quantile, round, timeOf } from "./measure.ts";
import { type Site, withSite } from "./site.ts";

const MAPS = { Delft: "delft.osm.pbf", Liechtenstein: "liechtenstein.osm.pbf", Bautzen: "bautzen.osm" };
const DRAWN = 200;
const RIGHT_SHARE = 0.98;
const WRONG_SHARE = 0.005;

/** `twins` are all the houses of which the same can be typed: those with this street and number, in this town. */
type House = { street: string; number: string; town: string; postcode: string; twins: LonLat[] };

const HOUSES_SQL = `
  select street, house_number as number, coalesce(city, '') as town, coalesce(postcode, '') as postcode, (
    select json_agg(array[st_x(location), st_y(location)]) from addresses twin
    where (twin.street, twin.house_number) = (own.street, own.house_number) and coalesce(twin.city = own.city, true)
  ) as twins
  from addresses own where number is not null order by md5(street || house_number || st_astext(location)) limit ${DRAWN}`;

const random = seededRandom(112);

const abbreviated = (street: string) =>
  street.replace(/(straat|stra(ss|ß)e)$/i, (word) => `${word.slice(0, 3)}.`).replace(/laan$/, "ln");

/** Two neighbouring letters of the longest word change places. */
function withTypo(street: string): string {
  const [word = ""] = street.split(/[ -]/).sort((a, b) => b.length - a.length);
  if (word.length < 5) return street;
  const index = Math.floor(random.between(1, word.length - 1));
  return street.replace(word, word.slice(0, index) + word[index + 1] + word[index] + word.slice(index + 2));
}

const WAYS: Record<string, (house: House) => string> = {
  plain: ({ street, number, town }) => `${street} ${number} ${town}`,
  "number first": ({ street, number, town }) => `${number} ${street}, ${town}`,
  "town first": ({ street, number, town }) => `${town} ${street} ${number}`,
  "with its postcode": ({ street, number, postcode, town }) => `${street} ${number}, ${postcode} ${town}`,
  "without capitals and accents": ({ street, number, town }) =>
    `${street} ${number} ${town}`.toLowerCase().normalize("NFD").replace(/\p{M}/gu, ""),
  "without a space": ({ street, number, town }) => `${street}${number} ${town}`,
  abbreviated: ({ street, number, town }) => `${abbreviated(street)} ${number} ${town}`,
  "with a typo": ({ street, number, town }) => `${withTypo(street)} ${number} ${town}`,
  "with a flat": ({ street, number, town }) => `${street} ${number} app 3, ${town}`,
  "with a floor": ({ street, number, town }) => `${street} ${number}, 2nd floor, ${town}`,
  opposite: ({ street, number, town }) => `opposite ${street} ${number} ${town}`,
  "after a building's name": ({ street, number, town }) => `Residence Bellavista, ${street} ${number}, ${town}`,
  "with a remark": ({ street, number, town }) => `${street} ${number} ${town} green door`,
};

async function searchOn(site: Site, map: string, file: string): Promise<Figure> {
  const folder = process.env.GRIPBOARD_TEST_DATA;
  if (!folder) throw new Error("Set GRIPBOARD_TEST_DATA to a folder that has the maps under osm/.");
  await site.importFile({ params: { kind: "map" } }, await openAsBlob(`${folder}/osm/${file}`));
  const { rows: houses } = await site.sql.query<House>(HOUSES_SQL);

  const timesMs: number[] = [];
  const scores: { way: string; right: number; wrong: number }[] = [];
  for (const [way, type] of Object.entries(WAYS)) {
    const score = { way, right: 0, wrong: 0 };
    for (const house of houses) {
      const text = type(house);
      let items: FoundAddress[] = [];
      const path = `/api/addresses?q=${encodeURIComponent(text)}`;
      timesMs.push(await timeOf(async () => ({ items } = await site.fastRequest<List<FoundAddress>>(path))));
      const [first] = items;
      const isHouse = first?.kind === "address";
      const isRight = isHouse && house.twins.some((twin) => distanceM(twin, first.location.coordinates) < 1);
      if (isRight) score.right++;
      else if (isHouse) score.wrong++;
      if (!isRight && process.env.BENCH_VERBOSE) console.error(`${text} gives ${JSON.stringify(first)}`);
    }
    scores.push(score);
  }

  const worst = scores.reduce((a, b) => (b.right < a.right ? b : a));
  const mostWrong = Math.max(...scores.map(({ wrong }) => wrong));
  const percent = (count: number) => `${round((100 * count) / houses.length)}%`;
  return {
    work: `${houses.length} addresses of ${map}, typed in ${scores.length} ways`,
    measured: `right for ${percent(worst.right)} in the worst way, a wrong house for at most ${percent(mostWrong)}; p95 ${round(quantile(timesMs, 0.95))} ms`,
    target: "98%; 0.5%",
    holds: worst.right >= RIGHT_SHARE * houses.length && mostWrong <= WRONG_SHARE * houses.length,
  };
}

export async function addresses(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [map, file] of Object.entries(MAPS)) figures.push(await withSite((site) => searchOn(site, map, file)));
  return figures;
}
