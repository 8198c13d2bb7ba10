import { FormatError } from "../format-error.ts";
import { Diagnostics } from "../input/diagnostics.ts";
import { openTextFile } from "../input/text-file.ts";
import { AML_HEADER, ELS_FIELD, readAmlText, readElsForm, unpackDataSms } from "./aml.ts";
import type { CallerMessage } from "./caller-message.ts";
import { readEcall } from "./ecall.ts";
import { readPidfLo } from "./pidf-lo.ts";

export const MAX_CALLER_MESSAGE_BYTES = 2 ** 18;

/** An eCall begins with its version, which is a byte that no text begins with. */
const LAST_ECALL_VERSION = 8;

const HEX = /^(0x)?([\da-f]{2})+$/i;

function readBinary(bytes: Buffer): CallerMessage | undefined {
  const [first = 0] = bytes;
  if (first >= 1 && first <= LAST_ECALL_VERSION) return readEcall(bytes);
  const text = unpackDataSms(bytes.subarray(0, 1000));
  return AML_HEADER.test(text) ? readAmlText(text) : undefined;
}

/** Tells the format by the content, since senders label it in many ways. */
export async function readCallerMessage(body: Buffer): Promise<CallerMessage> {
  const binary = readBinary(body);
  if (binary) return binary;
  const file = await openTextFile(body, MAX_CALLER_MESSAGE_BYTES, new Diagnostics());
  if (file.syntax === "xml") return readPidfLo(file.read());

  const text = file.head.trim();
  if (AML_HEADER.test(text)) return readAmlText(text);
  if (ELS_FIELD.test(text)) return readElsForm(text);
  const digits = text.replace(/[\s:]/g, "");
  const message = HEX.test(digits) && readBinary(Buffer.from(digits.replace(/^0x/i, ""), "hex"));
  if (!message) throw new FormatError("file-not-a-location");
  return message;
}
