import { type MessageArgs, message } from "@gripboard/contract";
import { FormatError } from "../../format-error.ts";
import { cleanText } from "../../input/clean-text.ts";

export const notAMap = (...content: MessageArgs) => new FormatError("file-not-a-map", { content: message(...content) });

export const serverError = (remark: string) =>
  new FormatError("file-map-server-error", { remark: cleanText(remark) ?? message("no-reason-given") });

/** After a time-out, Overpass still answers with status 200 and partial data. Only a remark shows the error. */
export function checkRemark(remark: string): void {
  if (/error/i.test(remark)) throw serverError(remark);
}
