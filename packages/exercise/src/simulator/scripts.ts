import type { NewCall } from "@gripboard/contract";

/** `others` is what further callers say about the same thing, a little later. */
export type Script = { type: string; says: string; diagnosis?: string; told?: Partial<NewCall>; others?: string[] };

const car = (occupants: number, status = "damaged") => ({ type: "car", status, occupants });

/** What the callers report. A type that is listed more often is called in more often. */
export const SCRIPTS: Script[] = [
  {
    type: "house-fire",
    says: "Smoke from the kitchen window. Everyone is thought to be outside.",
    told: { hazards: "Solar panels on the roof" },
    others: ["I can see smoke over the roofs from across the street."],
  },
  {
    type: "building-fire",
    says: "Flames in a workshop behind the building. There may be gas bottles.",
    told: { hazards: "Gas bottles, number unknown" },
    others: ["Black smoke, and I heard a bang.", "It is spreading to the shed next door."],
  },
  { type: "chimney-fire", says: "Sparks and thick smoke from the neighbours' chimney." },
  {
    type: "vehicle-fire",
    says: "A parked van is burning, close to the house front.",
    told: { vehicles: [{ type: "van", status: "on-fire", cargo: "Paint", occupants: 0 }] },
  },
  { type: "container-fire", says: "A paper container is on fire. Nobody is near it." },
  {
    type: "fire-alarm",
    says: "A smoke detector has gone off on the first floor.",
    told: { originator: "alarm-installation", sourceSystem: "Exercise alarm centre", caller: null },
  },
  {
    type: "gas-leak",
    says: "A digger has hit a pipe. It hisses and smells of gas.",
    told: { hazards: "Escaping gas: keep ignition sources away" },
  },
  { type: "stuck-in-lift", says: "Two people are stuck between floors. Both are calm." },
  { type: "resuscitation", says: "A man has collapsed and isn't breathing.", diagnosis: "Cardiac arrest" },
  { type: "chest-pain", says: "A woman of 67 has had chest pain for half an hour.", diagnosis: "Suspected infarction" },
  {
    type: "chest-pain",
    says: "A man of 58 is pale and sweating, with a tight chest.",
    diagnosis: "Suspected infarction",
  },
  { type: "stroke", says: "Her mouth droops and she can't lift her left arm.", diagnosis: "Suspected stroke" },
  { type: "breathing", says: "A child of 6 is wheezing, and the inhaler doesn't help.", diagnosis: "Asthma attack" },
  { type: "fall", says: "A man of 84 fell on the stairs and can't get up.", diagnosis: "Suspected hip fracture" },
  { type: "fall", says: "She slipped in the bathroom and hit her head.", diagnosis: "Head wound" },
  { type: "unwell-in-street", says: "Someone has fainted at the bus stop and is coming round.", diagnosis: "Fainted" },
  {
    type: "collision-injury",
    says: "A car has hit a cyclist, who is conscious.",
    diagnosis: "Leg injury",
    told: {
      vehicles: [car(2), { type: "bicycle", occupants: 1 }],
      people: [{ health: "seriously-injured", note: "Cyclist" }],
    },
    others: ["A cyclist is lying in the road next to a car."],
  },
  {
    type: "collision-injury",
    says: "Two scooters have collided. One rider stays down.",
    diagnosis: "Shoulder injury",
    told: {
      vehicles: [
        { type: "moped", occupants: 1 },
        { type: "moped", occupants: 2 },
      ],
      peopleCount: 4,
    },
  },
  {
    type: "collision-trapped",
    says: "A car is against a tree and the driver can't get out.",
    diagnosis: "Chest injury",
    told: { vehicles: [car(1)], people: [{ health: "seriously-injured", note: "Driver" }] },
    others: ["A car has left the road. Someone is still inside."],
  },
  {
    type: "collision-damage",
    says: "Two cars have touched and block the street. Nobody is hurt.",
    told: { vehicles: [car(1), car(3)] },
  },
  {
    type: "collision-injury",
    says: "Airbags deployed. Nobody answers.",
    told: { originator: "vehicle", sourceSystem: "Exercise eCall", caller: null, vehicles: [car(2, "overturned")] },
  },
  {
    type: "collision-injury",
    says: "SOS button pressed. The driver says that she has hit a post.",
    told: { originator: "vehicle", sourceSystem: "Exercise eCall", caller: null, location: null, address: null },
  },
  {
    type: "patient-transport",
    says: "A booked ride to the hospital, lying down.",
    diagnosis: "Dialysis",
    told: { originator: "officer" },
  },
  { type: "burglary", says: "Torchlight in the house next door, whose owners are away." },
  { type: "assault", says: "Three people are fighting outside.", told: { hazards: "One may have a knife" } },
  { type: "suspicious", says: "Someone is trying the doors of parked cars." },
  { type: "nuisance", says: "Loud music for hours, and nobody answers the door." },
  { type: "fallen-tree", says: "A tree lies across the road. Cyclists can just pass." },
  { type: "flooding", says: "Water is coming up through the drains and into the cellar." },
];

/** What a crew reports once it has looked around, by service. */
export const FIRST_REPORTS: Record<string, string> = {
  fire: "We have had a look round and can handle this ourselves.",
  medical: "We are with the patient and have started treatment.",
  police: "The scene is safe. We are talking to witnesses.",
  "civil-defence": "We have fenced it off and are starting to clear it.",
};

/** Made-up names, all from Dutch words for an exercise or a test. */
export const SURNAMES = ["Oefenaar", "Proefsma", "Van Voorbeeld", "De Fictie", "Testink", "Verzonnen", "Alsofs"];
