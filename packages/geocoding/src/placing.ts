import { type LonLat, type Message, message } from "@gripboard/contract";
import type { ParsedAddress } from "@gripboard/formats";
import type { AddressBook } from "./address-book.ts";
import type { Gazetteer } from "./gather/gazetteer.ts";
import { findHits, isAmbiguous } from "./search.ts";

/** `remark` says why there is no location, or why it is rough. */
export type Placing = { location: LonLat; remark?: Message } | { location: null; remark: Message };

/** Places an address from a file. Nobody checks each result, so one with a typo or in another town won't do. */
export async function placeByAddress(
  book: AddressBook,
  gazetteer: Gazetteer,
  { street, houseNumber, postcode, city }: ParsedAddress,
): Promise<Placing> {
  const line = `${street} ${houseNumber ?? ""}`.trim();
  const written = [line, city ?? postcode].filter(Boolean).join(", ");
  const town = city?.replace(/\(.*/, "");
  const search = (...parts: (string | null | undefined)[]) =>
    findHits(book, gazetteer, parts.filter(Boolean).join(", "), { limit: 1, maps: [] });

  // A postcode with letters and a number name one house, however the file writes its street.
  const byPostcode = postcode && houseNumber && /[a-z]/i.test(postcode) ? await search(postcode, houseNumber) : [];
  if (byPostcode[0]?.isExact && !isAmbiguous(byPostcode)) return { location: byPostcode[0].found.location.coordinates };

  const hits = (await search(line, postcode, town)).filter(({ found }) => ["address", "street"].includes(found.kind));
  const [best] = hits;
  if (!best?.isInNamedStreet) return { location: null, remark: message("address-unknown", { written }) };
  if (isAmbiguous(hits)) return { location: null, remark: message("address-ambiguous", { written }) };
  const location = best.found.location.coordinates;
  if (best.found.kind === "address") return { location };
  return { location, remark: message(best.isBetweenHouses ? "address-guessed" : "address-street-only", { written }) };
}
