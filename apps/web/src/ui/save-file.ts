import { MINUTE_MS } from "@gripboard/temporal";
import i18next from "i18next";
import { hasDecimalComma } from "../language/decimal-sign.ts";

/** A spreadsheet that uses a decimal comma expects semicolons between the columns. */
export const csvSeparator = () => (hasDecimalComma(i18next.language) ? "semicolon" : "comma");

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), MINUTE_MS);
}
