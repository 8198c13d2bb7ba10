import { values } from "./value.ts";

export const priorities = [
  ...values([["A0", "Utmost urgency"]], { scale: "medical", urgency: 0, waitSeconds: 30 }),
  ...values([["A1", "Life in danger"]], { scale: "medical", urgency: 1, waitSeconds: 60 }),
  ...values([["A2", "Urgent"]], { scale: "medical", urgency: 2, waitSeconds: 180 }),
  ...values([["B", "Planned"]], { scale: "medical", urgency: 3, waitSeconds: 900 }),
  ...values([["P1", "Urgent, with lights and siren"]], {
    scale: "general",
    urgency: 1,
    waitSeconds: 60,
  }),
  ...values([["P2", "Prompt, without siren"]], {
    scale: "general",
    urgency: 2,
    waitSeconds: 180,
  }),
  ...values([["P3", "No hurry"]], { scale: "general", urgency: 3, waitSeconds: 900 }),
].map((priority) => ({ ...priority, lightsAndSiren: ["A0", "A1", "P1"].includes(priority.code) }));

const actionKindFields = (service: string, defaultPriority: string, takesAddressKind = false) => ({
  service,
  defaultPriority,
  takesDiagnosis: service === "medical",
  takesAddressKind,
});

export const actionKinds = [
  ...values([["fire", "Fire brigade"]], actionKindFields("fire", "P1")),
  ...values([["medical-home", "Medical, at home"]], actionKindFields("medical", "A1", true)),
  ...values([["medical-road", "Medical, public road"]], actionKindFields("medical", "A1")),
  ...values([["police", "Police"]], actionKindFields("police", "P2")),
  ...values([["civil-defence", "Civil defence"]], actionKindFields("civil-defence", "P3")),
];

export const actionResults = [
  ...values(
    [
      ["extinguished", "Fire put out"],
      ["rescued", "Rescued or freed"],
      ["made-safe", "Made safe"],
    ],
    { service: "fire" },
  ),
  ...values(
    [
      ["taken-to-hospital", "Taken to hospital"],
      ["treated-on-scene", "Treated on scene"],
      ["care-refused", "Care refused"],
      ["deceased", "Deceased"],
    ],
    { service: "medical" },
  ),
  ...values(
    [
      ["report-taken", "Report taken"],
      ["arrest-made", "Arrest made"],
    ],
    { service: "police" },
  ),
  ...values([
    ["resolved", "Resolved on scene"],
    ["handed-over", "Handed over"],
    ["nothing-found", "Nothing found"],
    ["false-alarm", "False alarm"],
  ]),
];

export const addressKinds = values([
  ["house", "House"],
  ["flat", "Flat"],
  ["care-home", "Care home"],
  ["workplace", "Workplace"],
  ["public-building", "Public building"],
  ["other", "Other"],
]);

export const dismissReasons = values([
  ["no-emergency", "Not an emergency"],
  ["referred", "Referred elsewhere"],
  ["accidental", "Dialled by accident"],
  ["hoax", "Hoax"],
  ["test", "Test call"],
  ["unreachable", "Couldn't be reached"],
]);

export const originators = values([
  ["citizen", "Citizen"],
  ["officer", "Officer"],
  ["vehicle", "Vehicle (mayday)"],
  ["alarm-installation", "Alarm installation"],
]);

export const vehicleStates = values([
  ["undamaged", "Undamaged"],
  ["damaged", "Damaged"],
  ["overturned", "Overturned"],
  ["leaking", "Leaking"],
  ["on-fire", "On fire"],
  ["in-water", "In the water"],
]);

export const healthStates = values([
  ["unknown", "Unknown"],
  ["unharmed", "Unharmed"],
  ["slightly-injured", "Slightly injured"],
  ["unwell", "Unwell"],
  ["seriously-injured", "Seriously injured"],
  ["unconscious", "Unconscious"],
  ["not-breathing", "Not breathing"],
  ["dead", "Dead"],
]);
