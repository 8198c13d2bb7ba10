/** Why a file can't be read. Each completes "The file can't be read: ", names the cause and says what to do. */
export const FILE_MESSAGES = {} as const;
