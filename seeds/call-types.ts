import { type PlanSeed, plansFrom } from "./response-plans.ts";
import { values } from "./value.ts";

const MINUTES = 60;

/** A fire is seen from streets away and burns for hours. Two patients a few doors apart are two incidents. */
export const callFamilies = [
  ...values([["fire", "Fire and hazardous substances", "Brand en gevaarlijke stoffen"]], {
    radiusM: 400,
    windowSeconds: 360 * MINUTES,
  }),
  ...values([["rescue", "Rescue", "Hulpverlening"]], { radiusM: 100, windowSeconds: 120 * MINUTES }),
  ...values([["water", "In the water", "Te water"]], { radiusM: 400, windowSeconds: 120 * MINUTES }),
  ...values([["medical", "Medical", "Medisch"]], { radiusM: 40, windowSeconds: 60 * MINUTES }),
  ...values([["traffic", "Traffic", "Verkeer"]], { radiusM: 300, windowSeconds: 90 * MINUTES }),
  ...values([["crime", "Crime and public order", "Misdaad en openbare orde"]], {
    radiusM: 150,
    windowSeconds: 60 * MINUTES,
  }),
  ...values([["weather", "Weather", "Weer"]], { radiusM: 150, windowSeconds: 360 * MINUTES }),
  ...values([["complaint", "Complaints", "Klachten"]], { radiusM: 3000, windowSeconds: 720 * MINUTES }),
  ...values([["other", "Other", "Overig"]], { radiusM: 250, windowSeconds: 60 * MINUTES }),
];

/** By family, each with the smallest response to it. */
const CALL_TYPES: Record<string, [code: string, labelEn: string, labelNl: string, ...PlanSeed][]> = {
  fire: [
    ["house-fire", "House fire", "Woningbrand", { fire: "P1", police: "P2" }],
    ["building-fire", "Building fire", "Gebouwbrand", { fire: "P1", police: "P2" }, "aerial"],
    [
      "industrial-fire",
      "Industrial fire",
      "Industriebrand",
      { fire: "P1", police: "P1", "medical-road": "A2" },
      "aerial",
    ],
    ["chimney-fire", "Chimney fire", "Schoorsteenbrand", { fire: "P1" }, "aerial"],
    ["vehicle-fire", "Vehicle fire", "Voertuigbrand", { fire: "P1" }],
    ["container-fire", "Container fire", "Containerbrand", { fire: "P2" }],
    ["vegetation-fire", "Grass or forest fire", "Natuurbrand", { fire: "P1" }],
    ["ship-fire", "Ship fire", "Scheepsbrand", { fire: "P1", police: "P2" }],
    ["fire-alarm", "Automatic fire alarm", "Automatische brandmelding", { fire: "P2" }],
    ["smoke-smell", "Smoke or strange smell", "Rook of vreemde lucht", { fire: "P2" }],
    ["gas-leak", "Gas leak", "Gaslek", { fire: "P1" }],
    ["carbon-monoxide", "Carbon monoxide alarm", "Koolmonoxidemelding", { fire: "P1", "medical-home": "A2" }],
    [
      "hazardous-release",
      "Hazardous substance released",
      "Gevaarlijke stof vrijgekomen",
      { fire: "P1", police: "P1" },
      "measuring",
    ],
    ["explosion", "Explosion", "Explosie", { fire: "P1", "medical-road": "A1", police: "P1" }],
  ],
  rescue: [
    ["stuck-in-lift", "Stuck in a lift", "Liftopsluiting", { fire: "P2" }],
    ["animal-in-trouble", "Animal in trouble", "Dier in nood", { fire: "P3" }],
  ],
  water: [
    ["person-in-water", "Person in the water", "Persoon te water", { fire: "P1", "medical-road": "A1", police: "P1" }],
    [
      "vehicle-in-water",
      "Vehicle in the water",
      "Voertuig te water",
      { fire: "P1", "medical-road": "A1", police: "P1" },
    ],
  ],
  medical: [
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
  ],
  traffic: [
    ["collision-injury", "Collision with injury", "Aanrijding met letsel", { "medical-road": "A1", police: "P1" }],
    [
      "collision-trapped",
      "Collision, person trapped",
      "Aanrijding met beknelling",
      { fire: "P1", "medical-road": "A1", police: "P1" },
      "rescue-tender",
    ],
    ["collision-damage", "Collision, damage only", "Aanrijding met blikschade", { police: "P3" }],
  ],
  crime: [
    ["burglary", "Burglary in progress", "Inbraak op heterdaad", { police: "P1" }],
    ["robbery", "Robbery", "Overval", { police: "P1" }],
    ["assault", "Assault or fight", "Mishandeling of vechtpartij", { police: "P1" }],
    ["domestic-violence", "Domestic violence", "Huiselijk geweld", { police: "P1" }],
    ["missing-person", "Missing person", "Vermissing", { police: "P2" }],
    ["suspicious", "Suspicious situation", "Verdachte situatie", { police: "P2" }],
    ["nuisance", "Noise or nuisance", "Overlast", { police: "P3" }],
  ],
  weather: [
    ["fallen-tree", "Fallen tree", "Omgevallen boom", { "civil-defence": "P2" }],
    ["storm-damage", "Storm damage", "Stormschade", { "civil-defence": "P2" }],
    ["flooding", "Flooded street or cellar", "Wateroverlast", { "civil-defence": "P3" }],
  ],
  complaint: [
    ["complaint-smoke", "Complaint of smoke", "Klacht over rook", {}],
    ["complaint-smell", "Complaint of smell", "Klacht over stank", {}],
    ["complaint-breathing", "Complaint of breathing trouble", "Klacht over ademhaling", {}],
  ],
  other: [["other", "Other", "Overig", {}]],
};

export const callTypes = Object.entries(CALL_TYPES).flatMap(([family, types]) =>
  types.map(([code, labelEn, labelNl, ...seed]) => ({ code, labelEn, labelNl, family, plans: plansFrom(...seed) })),
);
