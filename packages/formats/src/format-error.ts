/** The message completes "The file can't be read: ", so it starts in lower case, names the cause and says what to do. */
export class FormatError extends Error {
  override name = "FormatError";
}

export const cutShort = () => new FormatError("it ends too early; download or export it again");

export const damaged = (detail: string) => new FormatError(`it is damaged (${detail}); download or export it again`);
