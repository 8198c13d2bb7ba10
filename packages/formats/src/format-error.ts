import { type Message, type MessageArgs, message } from "@gripboard/contract";

/** A file that can't be read. Takes one of the message codes that start with `file-`. */
export class FormatError extends Error {
  override name = "FormatError";
  readonly reason: Message;

  constructor(...args: MessageArgs) {
    const reason = message(...args);
    super(reason.message);
    this.reason = reason;
  }
}

export const truncatedFile = () => new FormatError("file-truncated");

export const damagedFile = (...damage: MessageArgs) => new FormatError("file-damaged", { damage: message(...damage) });
