import { name } from "@gripboard/contract";
import fc from "fast-check";
import { expect, it } from "vitest";
import { cleanText } from "./clean-text.ts";

it("makes one tidy line, with accents composed", () => {
  expect(cleanText(" Cafe\u0301\0\n de\u00A0Klok\uD83D ")).toBe("Café de Klok");
});

it("doesn't cut a character in half", () => {
  expect(cleanText(`${"a".repeat(199)}🚒`)).toBe("a".repeat(199));
});

it("gives null or a name that the contract accepts, whatever comes in", () => {
  const unit = fc
    .oneof(fc.constantFrom(0, 32, 0xd83d, 0xde92), fc.nat(0xffff))
    .map((code) => String.fromCharCode(code));
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 400, size: "max" }), (text) => {
      const cleaned = cleanText(text);
      expect(name.nullable().parse(cleaned)).toBe(cleaned);
    }),
  );
});
