import fc from "fast-check";
import { expect } from "vitest";
import { FormatError } from "../format-error.ts";

/** However these samples are cut off or altered, `read` gives something that passes `check`, or says why it can't. */
export const survivesDamage = (samples, read, check) =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      fc.array(
        fc.tuple(
          fc.nat(),
          fc.constantFrom(..."0123456789-.,; <&\0é").map((each) => each.charCodeAt(0)),
        ),
        { maxLength: 4 },
      ),
      fc.option(fc.nat(), { freq: 2 }),
      async (sample, changes, cutAt) => {
        const bytes = Buffer.from(sample);
        for (const [index, byte] of changes) bytes[index % bytes.length] = byte;
        await read(bytes.subarray(0, cutAt === null ? undefined : cutAt % bytes.length)).then(check, (error) =>
          expect(error).toBeInstanceOf(FormatError),
        );
      },
    ),
    { seed: 112, numRuns: 400 },
  );
