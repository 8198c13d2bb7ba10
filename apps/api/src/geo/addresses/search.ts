import { setTimeout } from "node:timers/promises";
import type { FoundAddress, Id, Point } from "@gripboard/contract";
import type { ParsedAddress } from "@gripboard/formats";
import { type Placing, placeByAddress, searchAddresses } from "@gripboard/geocoding";
import { listMaps } from "../maps/queries.ts";
import { middleOfRegion, whichAreIn } from "../regions/membership.ts";
import type { AddressServices } from "./gazetteer.ts";
import { addressBookOf } from "./queries.ts";

export async function findAddresses(
  { db, gazetteer }: AddressServices,
  text: string,
  limit: number,
  regionId?: Id,
): Promise<FoundAddress[]> {
  const maps = (await listMaps(db)).map(({ bounds }) => bounds);
  const region = regionId
    ? { middle: await middleOfRegion(db, regionId), contains: (points: Point[]) => whichAreIn(db, regionId, points) }
    : undefined;
  return searchAddresses(addressBookOf(db), await gazetteer.get(), text, { limit, maps, region });
}

/** A call waits no longer than this for its address, as it might while a large map is being loaded. */
const MAX_WAIT_MS = 2000;

/** The place of a typed address, if there is no doubt of it. It never fails, since a call must be stored all the same. */
export async function placeIfCertain(services: AddressServices, address: string): Promise<Point | undefined> {
  const search = findAddresses(services, address, 1).catch(() => []);
  const [best] = await Promise.race([search, setTimeout(MAX_WAIT_MS, [], { ref: false })]);
  return best?.certain ? best.location : undefined;
}

/** Finds the location of an address in a file. */
export const placeAddress = async ({ db, gazetteer }: AddressServices, address: ParsedAddress): Promise<Placing> =>
  placeByAddress(addressBookOf(db), await gazetteer.get(), address);
