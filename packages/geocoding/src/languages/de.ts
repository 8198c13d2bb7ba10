import type { Language } from "./language.ts";

export const de: Language = {
  streetTypes: ["strasse str", "platz pl", "gasse g", "weg", "allee"],
  streetEndings: ["strasse str", "platz pl", "gasse g"],
  titles: ["sankt st", "doktor dr", "professor prof", "burgermeister bgm", "pfarrer pfr"],
  abbreviations: ["von v", "bahnhof bhf bf", "hauptbahnhof hbf", "gross grosse grosser gr", "klein kleine kleiner kl"],
  ordinals: "erste zweite dritte vierte funfte sechste siebte achte neunte zehnte".split(" "),
  ordinalEndings: "te",
  respellings: ["ae a", "oe o", "ue u"],
  silentWords: `der die das dem den des von am im in an auf zum zur nr nummer hausnummer deutschland osterreich schweiz
    liechtenstein ch fl`,
  fillers: "gegenuber ggu neben bei beim hinter vor hohe nahe hinterhaus vorderhaus hinterhof eingang keller",
  unitWords: "wohnung whg stock stockwerk etage obergeschoss og erdgeschoss eg dachgeschoss dg top tur stiege zimmer",
  numberSuffixes: "",
  crossingWords: "und ecke kreuzung",
  exitWords: "ausfahrt abfahrt auffahrt anschlussstelle as",
  left: "links",
  right: "rechts",
};
