/** A starting point, and no standard. */
// biome-ignore format: one line for each item
const ITEMS: [code: string, label: string, disasterType: string | null, gripLevel: string | null, functionCode: string, minutes: number][] = [
  ["agree-sections", "Agree on sections and talk groups", null, "1", "copi-leader", 20],
  ["first-press-line", "Write a first press line", null, "1", "copi-press", 30],
  ["plan-relief", "Plan relief and catering for the crews", null, "2", "rot-fire", 90],
  ["inform-mayor", "Brief the mayor", null, "2", "rot-leader", 30],
  ["information-number", "Open a number for questions from the public", null, "3", "rot-communication", 60],
  ["occupants-list", "Get the list of the building's occupants", "11", null, "copi-public-care", 20],
  ["warn-hospitals", "Tell the hospitals which substance it is", "6", null, "copi-medical", 15],
  ["find-dependent-people", "Find out who can't leave by themselves", "16", null, "rot-public-care", 45],
];

export const checklistItems = ITEMS.map(([code, label, disasterType, gripLevel, functionCode, minutes]) => ({
  code,
  label,
  disasterType,
  gripLevel,
  functionCode,
  dueSeconds: minutes * 60,
}));
