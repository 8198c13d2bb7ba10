import { MINUTE_MS } from "@gripboard/temporal";
import i18next from "i18next";

export const csvSeparator = () => (i18next.language === "nl" ? "semicolon" : "comma");

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), MINUTE_MS);
}
