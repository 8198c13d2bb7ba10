import { type SeedValue, values } from "./value.ts";

const TRANSPORT_OR_SITE = ["On the road", "On water", "On the railway", "In a pipeline", "At a fixed site"];

const TYPES: [label: string, subtypes?: string[]][] = [
  ["Aviation accident", ["Take-off or landing", "Air show"]],
  ["Accident on water"],
  ["Land traffic accident", ["Road", "Rail"]],
  ["Flammable substance accident", TRANSPORT_OR_SITE],
  ["Explosive substance accident", TRANSPORT_OR_SITE],
  ["Toxic substance accident", TRANSPORT_OR_SITE],
  ["Nuclear accident", ["A-object", "B-object"]],
  ["Threat to public health"],
  ["Epidemic"],
  ["Tunnel accident"],
  ["Fire in large buildings", ["Dependent occupants", "Public venue", "High-rise or underground", "Dense town centre"]],
  ["Collapse of large buildings", ["Explosion", "Structural defect"]],
  ["Utility failure", ["Power", "Gas", "Water", "Telecom"]],
  ["Crowd panic"],
  ["Public disorder"],
  ["Flood", ["Sea", "River", "Polder or dyke breach"]],
  ["Wildfire", ["Forest", "Heath, peat or dune"]],
  ["Extreme weather", ["Cold", "Heat", "Storm", "Fog"]],
  ["Remote disaster"],
];

/** The codes of the usual processes, by disaster type. This is a starting point and not an official list. */
const USUAL_PROCESSES: Record<string, number[]> = {
  1: [1, 2, 8, 10, 12, 13, 15, 17, 18, 19, 21],
  2: [2, 8, 10, 15, 18, 19, 21, 24],
  3: [2, 7, 8, 12, 13, 15, 17, 18, 21],
  4: [1, 2, 5, 6, 8, 11, 12, 13, 18, 19, 24],
  5: [1, 2, 6, 8, 11, 12, 13, 17, 18, 19, 23],
  6: [1, 3, 5, 6, 8, 11, 12, 13, 18, 19, 24],
  7: [3, 4, 5, 6, 9, 11, 12, 13, 18, 19, 22, 24],
  8: [5, 6, 8, 9, 18],
  9: [8, 9, 10, 18, 20, 22],
  10: [1, 2, 7, 8, 12, 13, 15, 18, 21],
  11: [1, 2, 5, 8, 11, 12, 18, 19, 21],
  12: [2, 7, 8, 11, 12, 15, 17, 18, 19, 21, 23],
  13: [6, 13, 14, 18, 19, 22],
  14: [8, 10, 11, 12, 14, 18, 21],
  15: [8, 12, 13, 14, 17, 18],
  16: [2, 6, 7, 11, 13, 16, 18, 19, 21, 22, 23],
  17: [1, 5, 6, 11, 12, 13, 16, 18, 19],
  18: [2, 6, 7, 13, 18, 19, 22, 23],
  19: [10, 18, 19, 21, 25],
};

/** Disaster types have the codes `1` to `19`, and subtypes `1.1`, `1.2` and so on. The numbering is Gripboard's own. */
export const disasterTypes: SeedValue[] = TYPES.flatMap(([label, subtypes = []], index) => {
  const code = String(index + 1);
  return [
    { code, label, usualProcesses: USUAL_PROCESSES[code]?.map(String) },
    ...values(
      subtypes.map((subtype, subIndex) => [`${code}.${subIndex + 1}`, subtype]),
      { parentCode: code, usualProcesses: [] },
    ),
  ];
});

export const processClusters = [
  ...values([["containment", "Containment and control"]], { service: "fire" }),
  ...values([["medical", "Medical assistance"]], { service: "medical" }),
  ...values([["public-order", "Public order and traffic"]], { service: "police" }),
  ...values([["population", "Care of the population"]], { service: "civil-defence" }),
];

export const processes = [
  ...values(
    [
      ["1", "Fighting fire and releases"],
      ["2", "Rescue and technical aid"],
      ["3", "Decontaminating people and animals"],
      ["4", "Decontaminating vehicles and infrastructure"],
      ["5", "Observing and measuring"],
      ["6", "Warning the population"],
      ["7", "Restoring access and clearing up"],
    ],
    { cluster: "containment" },
  ),
  ...values(
    [
      ["8", "Medical aid"],
      ["9", "Preventive public health"],
      ["10", "Psychosocial aid"],
    ],
    { cluster: "medical" },
  ),
  ...values(
    [
      ["11", "Clearing and evacuating"],
      ["12", "Cordoning off"],
      ["13", "Traffic control"],
      ["14", "Keeping public order"],
      ["15", "Identifying victims"],
      ["16", "Guiding and escorting"],
      ["17", "Criminal investigation"],
    ],
    { cluster: "public-order" },
  ),
  ...values(
    [
      ["18", "Public information"],
      ["19", "Shelter and care"],
      ["20", "Funeral arrangements"],
      ["21", "Registering victims"],
      ["22", "Basic needs"],
      ["23", "Damage registration"],
      ["24", "Environmental care"],
      ["25", "Aftercare"],
    ],
    { cluster: "population" },
  ),
];

/** The times are those of the Besluit veiligheidsregio's. */
export const commandTeams = [
  ...values([["copi", "CoPI: on-scene command"]], { conveneSeconds: 30 * 60 }),
  ...values([["rot", "ROT: regional operational team"]], {
    conveneSeconds: 45 * 60,
  }),
  ...values(
    [
      ["gbt", "GBT: the mayor's policy team"],
      ["rbt", "RBT: regional policy team"],
    ],
    { conveneSeconds: 60 * 60 },
  ),
];

const TEAMS_BY_LEVEL = [
  [],
  ["copi"],
  ["copi", "rot"],
  ["copi", "rot", "gbt"],
  ["copi", "rot", "rbt"],
  ["copi", "rot", "rbt"],
];

export const gripLevels = values([
  ["0", "Routine"],
  ["1", "GRIP 1: source area"],
  ["2", "GRIP 2: source and effect area"],
  ["3", "GRIP 3: one municipality"],
  ["4", "GRIP 4: beyond one municipality"],
  ["5", "GRIP 5: several safety regions"],
]).map((value, level) => ({ ...value, level, teams: TEAMS_BY_LEVEL[level] }));
