import { lengthM } from "./geometry/line.ts";
import type { NameTheme } from "./plan/street-names.ts";
import type { TracedStreet } from "./street-tracing.ts";

const SHORT_STREET_M = 80;

/**
 * Hands out each of a theme's names once. When the stems run out they are reused with another ending, as in real towns.
 */
export function streetNamer({ stems, endings, shortEnding }: NameTheme): (street: TracedStreet) => string {
  const withEnding = (ending: string) => stems.map((stem) => stem + ending);
  const regular = endings.flatMap(withEnding);
  const short = withEnding(shortEnding).toReversed();

  return ({ line, deadEnd }) => {
    const isMinor = deadEnd ? lengthM(line) < 2 * SHORT_STREET_M : lengthM(line) < SHORT_STREET_M;
    const name = (isMinor ? short.shift() : undefined) ?? regular.shift();
    if (!name) throw new RangeError(`The theme of ${stems[0]} has too few street names`);
    return name;
  };
}
