/** The message completes "The file can't be read: ", so it starts in lower case, names the cause and says what to do. */
export class FormatError extends Error {
  override name = "FormatError";
}
