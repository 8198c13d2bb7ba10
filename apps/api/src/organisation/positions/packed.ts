import type { Sample } from "@gripboard/temporal";

/** A fix as three doubles. Writing numbers as text and reading them again takes longer than finding them. */
export const PACKED_SAMPLE =
  "float8send(date_part('epoch', observed_at)) || float8send(st_x(location)) || float8send(st_y(location))";

const SAMPLE_BYTES = 24;

export function unpackSamples({ buffer, byteOffset, byteLength }: Uint8Array): Sample[] {
  const view = new DataView(buffer, byteOffset, byteLength);
  const samples: Sample[] = [];
  for (let at = 0; at < byteLength; at += SAMPLE_BYTES)
    samples.push({
      atMs: Math.round(view.getFloat64(at) * 1000),
      location: [view.getFloat64(at + 8), view.getFloat64(at + 16)],
    });
  return samples;
}
