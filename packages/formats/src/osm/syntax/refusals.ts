import { type MessageArgs, message } from "@gripboard/contract";
import { FormatError } from "../../format-error.ts";
import { cleanText } from "../../input/clean-text.ts";

export const notAMap = (...content: MessageArgs) => new FormatError("file-not-a-map", { content: message(...content) });

export const serverGaveUp = (remark: string) =>
  new FormatError("file-map-server-error", { remark: cleanText(remark) ?? message("no-reason-given") });

/** Overpass answers a time-out with status 200, whatever it had found by then, and a remark. */
export function checkRemark(remark: string): void {
  if (/error/i.test(remark)) throw serverGaveUp(remark);
}
