/** The last journal entry that this screen has shown. An edit names it, so that it never overwrites what wasn't seen. */
export const seenEntries: { seq?: number } = {};
