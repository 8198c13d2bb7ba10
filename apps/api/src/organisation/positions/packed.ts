import type { Sample } from "@gripboard/temporal";

/**
 * SQL that packs a fix into three binary doubles. Formatting and parsing them as text would take longer than the query.
 */
export const PACKED_SAMPLE =
  "float8send(date_part('epoch', observed_at)) || float8send(st_x(location)) || float8send(st_y(location))";

const SAMPLE_BYTES = 24;

export function unpackSamples({ buffer, byteOffset, byteLength }: Uint8Array): Sample[] {
  const view = new DataView(buffer, byteOffset, byteLength);
  const samples: Sample[] = [];
  for (let offset = 0; offset < byteLength; offset += SAMPLE_BYTES)
    samples.push({
      atMs: Math.round(view.getFloat64(offset) * 1000),
      location: [view.getFloat64(offset + 8), view.getFloat64(offset + 16)],
    });
  return samples;
}
