import { values } from "./value.ts";

export const priorities = [
  ...values([["A0", "Utmost urgency", "Grootst mogelijke spoed"]], { scale: "medical", urgency: 0 }),
  ...values([["A1", "Life in danger", "Levensgevaar"]], { scale: "medical", urgency: 1 }),
  ...values([["A2", "Urgent", "Spoed"]], { scale: "medical", urgency: 2 }),
  ...values([["B", "Planned", "Besteld vervoer"]], { scale: "medical", urgency: 3 }),
  ...values([["P1", "Urgent, with lights and siren", "Spoed, met signalen"]], { scale: "general", urgency: 1 }),
  ...values([["P2", "Prompt, without siren", "Direct, zonder signalen"]], { scale: "general", urgency: 2 }),
  ...values([["P3", "No hurry", "Geen spoed"]], { scale: "general", urgency: 3 }),
];

const kindOf = (service: string, defaultPriority: string, takesAddressKind = false) => ({
  service,
  defaultPriority,
  takesDiagnosis: service === "medical",
  takesAddressKind,
});

export const actionKinds = [
  ...values([["fire", "Fire brigade", "Brandweer"]], kindOf("fire", "P1")),
  ...values([["medical-home", "Medical, at home", "Ambulance, aan huis"]], kindOf("medical", "A1", true)),
  ...values([["medical-road", "Medical, public road", "Ambulance, openbare weg"]], kindOf("medical", "A1")),
  ...values([["police", "Police", "Politie"]], kindOf("police", "P2")),
  ...values([["civil-defence", "Civil defence", "Civiele hulp"]], kindOf("civil-defence", "P3")),
];

export const actionResults = [
  ...values(
    [
      ["extinguished", "Fire put out", "Brand geblust"],
      ["rescued", "Rescued or freed", "Gered of bevrijd"],
      ["made-safe", "Made safe", "Veiliggesteld"],
    ],
    { service: "fire" },
  ),
  ...values(
    [
      ["taken-to-hospital", "Taken to hospital", "Naar ziekenhuis vervoerd"],
      ["treated-on-scene", "Treated on scene", "Ter plaatse behandeld"],
      ["care-refused", "Care refused", "Zorg geweigerd"],
      ["deceased", "Deceased", "Overleden"],
    ],
    { service: "medical" },
  ),
  ...values(
    [
      ["report-taken", "Report taken", "Proces-verbaal opgemaakt"],
      ["arrest-made", "Arrest made", "Aanhouding verricht"],
    ],
    { service: "police" },
  ),
  ...values([
    ["resolved", "Resolved on scene", "Ter plaatse afgehandeld"],
    ["handed-over", "Handed over", "Overgedragen"],
    ["nothing-found", "Nothing found", "Niets aangetroffen"],
    ["false-alarm", "False alarm", "Loos alarm"],
  ]),
];

export const addressKinds = values([
  ["house", "House", "Woning"],
  ["flat", "Flat", "Appartement"],
  ["care-home", "Care home", "Zorginstelling"],
  ["workplace", "Workplace", "Bedrijf"],
  ["public-building", "Public building", "Openbaar gebouw"],
  ["other", "Other", "Overig"],
]);

export const dismissReasons = values([
  ["no-emergency", "Not an emergency", "Geen noodgeval"],
  ["referred", "Referred elsewhere", "Doorverwezen"],
  ["accidental", "Dialled by accident", "Per ongeluk gebeld"],
  ["hoax", "Hoax", "Valse melding"],
  ["test", "Test call", "Testmelding"],
]);

/** Each with the actions that the desk proposes for it, as kind and priority. */
const CALL_TYPES: [code: string, labelEn: string, labelNl: string, actions: Record<string, string>][] = [
  ["house-fire", "House fire", "Woningbrand", { fire: "P1", police: "P2" }],
  ["building-fire", "Building fire", "Gebouwbrand", { fire: "P1", police: "P2" }],
  ["industrial-fire", "Industrial fire", "Industriebrand", { fire: "P1", police: "P1", "medical-road": "A2" }],
  ["chimney-fire", "Chimney fire", "Schoorsteenbrand", { fire: "P1" }],
  ["vehicle-fire", "Vehicle fire", "Voertuigbrand", { fire: "P1" }],
  ["container-fire", "Container fire", "Containerbrand", { fire: "P2" }],
  ["vegetation-fire", "Grass or forest fire", "Natuurbrand", { fire: "P1" }],
  ["ship-fire", "Ship fire", "Scheepsbrand", { fire: "P1", police: "P2" }],
  ["fire-alarm", "Automatic fire alarm", "Automatische brandmelding", { fire: "P2" }],
  ["smoke-smell", "Smoke or strange smell", "Rook of vreemde lucht", { fire: "P2" }],
  ["gas-leak", "Gas leak", "Gaslek", { fire: "P1" }],
  ["carbon-monoxide", "Carbon monoxide alarm", "Koolmonoxidemelding", { fire: "P1", "medical-home": "A2" }],
  ["hazardous-release", "Hazardous substance released", "Gevaarlijke stof vrijgekomen", { fire: "P1", police: "P1" }],
  ["explosion", "Explosion", "Explosie", { fire: "P1", "medical-road": "A1", police: "P1" }],
  ["stuck-in-lift", "Stuck in a lift", "Liftopsluiting", { fire: "P2" }],
  ["animal-in-trouble", "Animal in trouble", "Dier in nood", { fire: "P3" }],
  ["person-in-water", "Person in the water", "Persoon te water", { fire: "P1", "medical-road": "A1", police: "P1" }],
  ["vehicle-in-water", "Vehicle in the water", "Voertuig te water", { fire: "P1", "medical-road": "A1", police: "P1" }],
  ["resuscitation", "Resuscitation", "Reanimatie", { "medical-home": "A0", police: "P1" }],
  ["chest-pain", "Chest pain", "Pijn op de borst", { "medical-home": "A1" }],
  ["stroke", "Suspected stroke", "Verdenking beroerte", { "medical-home": "A1" }],
  ["breathing", "Trouble breathing", "Benauwdheid", { "medical-home": "A1" }],
  ["unconscious", "Unconscious person", "Bewusteloos persoon", { "medical-home": "A1" }],
  ["allergic-reaction", "Allergic reaction", "Allergische reactie", { "medical-home": "A1" }],
  ["poisoning", "Poisoning or overdose", "Vergiftiging of overdosis", { "medical-home": "A1" }],
  ["childbirth", "Childbirth", "Bevalling", { "medical-home": "A1" }],
  ["fall", "Fall at home", "Val in huis", { "medical-home": "A2" }],
  ["unwell-in-street", "Person unwell in the street", "Onwelwording op straat", { "medical-road": "A2" }],
  ["work-accident", "Accident at work", "Bedrijfsongeval", { "medical-home": "A1", police: "P2" }],
  ["patient-transport", "Patient transport", "Besteld vervoer", { "medical-home": "B" }],
  ["collision-injury", "Collision with injury", "Aanrijding met letsel", { "medical-road": "A1", police: "P1" }],
  [
    "collision-trapped",
    "Collision, person trapped",
    "Aanrijding met beknelling",
    { fire: "P1", "medical-road": "A1", police: "P1" },
  ],
  ["collision-damage", "Collision, damage only", "Aanrijding met blikschade", { police: "P3" }],
  ["burglary", "Burglary in progress", "Inbraak op heterdaad", { police: "P1" }],
  ["robbery", "Robbery", "Overval", { police: "P1" }],
  ["assault", "Assault or fight", "Mishandeling of vechtpartij", { police: "P1" }],
  ["domestic-violence", "Domestic violence", "Huiselijk geweld", { police: "P1" }],
  ["missing-person", "Missing person", "Vermissing", { police: "P2" }],
  ["suspicious", "Suspicious situation", "Verdachte situatie", { police: "P2" }],
  ["nuisance", "Noise or nuisance", "Overlast", { police: "P3" }],
  ["fallen-tree", "Fallen tree", "Omgevallen boom", { "civil-defence": "P2" }],
  ["storm-damage", "Storm damage", "Stormschade", { "civil-defence": "P2" }],
  ["flooding", "Flooded street or cellar", "Wateroverlast", { "civil-defence": "P3" }],
  ["other", "Other", "Overig", {}],
];

export const callTypes = CALL_TYPES.map(([code, labelEn, labelNl, actions]) => ({
  code,
  labelEn,
  labelNl,
  actions: JSON.stringify(Object.entries(actions).map(([kind, priority]) => ({ kind, priority }))),
}));
