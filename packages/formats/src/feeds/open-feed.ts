import { Diagnostics } from "../input/diagnostics.ts";
import { openTextFile } from "../input/text-file.ts";

/** The limit holds for a feed both as it is sent and once it is unpacked. */
export const MAX_FEED_BYTES = 64 * 2 ** 20;

/** For one warning or one forecast. */
export const MAX_FEED_ITEM_BYTES = 4 * 2 ** 20;

export const openFeed = (body: Buffer, maxBytes = MAX_FEED_BYTES) => openTextFile(body, maxBytes, new Diagnostics());
