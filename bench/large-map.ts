import { setTimeout } from "node:timers/promises";
import type { FoundAddress, List } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { type Address, gridMap } from "./grid-map.ts";
import { type Figure, quantile, round, timeOf, timesOf } from "./measure.ts";
import { rankingOn } from "./ranking.ts";
import { type Site, withSite } from "./site.ts";

const EDGES = 500_000;

/** Imports a map while a dispatcher takes a call and looks up an address twice a second. */
async function importAmidWork({ importFile, fastRequest }: Site, file: Blob) {
  const waits: number[] = [];
  let isImporting = true;
  const importing = timeOf(() => importFile({ params: { kind: "map" } }, file)).finally(() => {
    isImporting = false;
  });
  while (isImporting) {
    waits.push(
      await timeOf(() => fastRequest("/api/calls", {})),
      await timeOf(() => fastRequest("/api/addresses?q=kade")),
    );
    await setTimeout(500);
  }
  return { ms: await importing, longestWaitMs: Math.max(...waits) };
}

/**
 * The ways in which a dispatcher types an address: in full, with a typo, by postcode, unfinished, and with the town.
 */
const SPELLINGS: ((address: Address) => string)[] = [
  ({ street, number }) => `${street} ${number}`,
  ({ street, number }) => `${street.slice(0, 4)}${street.slice(5)} ${number}`,
  ({ postcode, number }) => `${postcode} ${number}`,
  ({ street, number }) => street.slice(0, 1 + (number % 8)),
  ({ street, number, city }) => `${street} ${number} ${city}`,
];

async function searching({ fastRequest }: Site, addresses: Address[]): Promise<Figure> {
  const random = seededRandom(112);
  const times = await timesOf(1000, async (run) => {
    const typed = SPELLINGS[run % SPELLINGS.length]?.(random.pick(addresses)) ?? "";
    const { items } = await fastRequest<List<FoundAddress>>(`/api/addresses?q=${encodeURIComponent(typed)}`);
    if (items.length === 0) throw new Error(`Nothing was found for ${typed}`);
  });
  const p95 = quantile(times, 0.95);
  const work = `Address search among ${addresses.length.toLocaleString("en")}`;
  return { work, measured: `p95 ${round(p95)} ms`, target: "50 ms", holds: p95 < 50 };
}

export async function largeMap(site: Site): Promise<Figure[]> {
  const small = await withSite((other) => importAmidWork(other, gridMap(EDGES / 10).file));
  const { file, addresses } = gridMap(EDGES);
  const { ms, longestWaitMs } = await importAmidWork(site, file);
  const importing = {
    work: "Map import at ten times the size",
    measured: `${round(ms / 1000)} s, ${round(ms / small.ms)} × the time; the desk waited ${round(longestWaitMs)} ms at most`,
    target: "12 ×",
    holds: ms / small.ms <= 12,
  };
  return [importing, await searching(site, addresses), await rankingOn(site, "a grid", 15, 5)];
}
