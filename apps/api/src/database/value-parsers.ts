const INT8 = 20;
const TIMESTAMPTZ = 1184;

/** By type oid. Both engines use these, so a row reads the same on either. */
export const VALUE_PARSERS: Record<number, (text: string) => unknown> = {
  [INT8]: Number,
  [TIMESTAMPTZ]: (text) => new Date(text).toISOString(),
};
