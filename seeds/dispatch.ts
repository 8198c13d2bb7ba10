import { values } from "./value.ts";

export const priorities = [
  ...values([["A0", "Utmost urgency", "Grootst mogelijke spoed"]], { scale: "medical", urgency: 0, waitSeconds: 30 }),
  ...values([["A1", "Life in danger", "Levensgevaar"]], { scale: "medical", urgency: 1, waitSeconds: 60 }),
  ...values([["A2", "Urgent", "Spoed"]], { scale: "medical", urgency: 2, waitSeconds: 180 }),
  ...values([["B", "Planned", "Besteld vervoer"]], { scale: "medical", urgency: 3, waitSeconds: 900 }),
  ...values([["P1", "Urgent, with lights and siren", "Spoed, met signalen"]], {
    scale: "general",
    urgency: 1,
    waitSeconds: 60,
  }),
  ...values([["P2", "Prompt, without siren", "Direct, zonder signalen"]], {
    scale: "general",
    urgency: 2,
    waitSeconds: 180,
  }),
  ...values([["P3", "No hurry", "Geen spoed"]], { scale: "general", urgency: 3, waitSeconds: 900 }),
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

export const originators = values([
  ["citizen", "Citizen", "Burger"],
  ["officer", "Officer", "Hulpverlener"],
  ["vehicle", "Vehicle (mayday)", "Voertuig (noodoproep)"],
  ["alarm-installation", "Alarm installation", "Alarminstallatie"],
]);

export const vehicleStates = values([
  ["undamaged", "Undamaged", "Onbeschadigd"],
  ["damaged", "Damaged", "Beschadigd"],
  ["overturned", "Overturned", "Gekanteld"],
  ["leaking", "Leaking", "Lekt"],
  ["on-fire", "On fire", "In brand"],
  ["in-water", "In the water", "Te water"],
]);

export const healthStates = values([
  ["unknown", "Unknown", "Onbekend"],
  ["unharmed", "Unharmed", "Ongedeerd"],
  ["slightly-injured", "Slightly injured", "Lichtgewond"],
  ["unwell", "Unwell", "Onwel"],
  ["seriously-injured", "Seriously injured", "Zwaargewond"],
  ["unconscious", "Unconscious", "Bewusteloos"],
  ["not-breathing", "Not breathing", "Ademt niet"],
  ["dead", "Dead", "Overleden"],
]);
