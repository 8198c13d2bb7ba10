/** What an import warns of. */
export const IMPORT_MESSAGES = {} as const;
