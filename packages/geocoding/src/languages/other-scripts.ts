import type { Language } from "./language.ts";

/** The few words around an address in Russian, Greek, Arabic, Hebrew, Chinese and Japanese. */
export const otherScripts: Partial<Language> = {
  streetTypes: ["улица ул", "проспект пр", "переулок пер", "οδοσ", "شارع", "רחוב רח"],
  silentWords: "д дом г 号 號 番",
  unitWords: "кв квартира этаж подъезд корпус",
};
