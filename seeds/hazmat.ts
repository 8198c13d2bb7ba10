import { values } from "./value.ts";

/** The alarm levels are starting points. A gas tube has none, because it uses the level of the measured substance. */
export const quantities = [
  ...values([["gas-tube", "Gas tube"]], { unit: "ppm" }),
  ...values([["explosion", "Explosion danger"]], { unit: "% LEL", alarmLevel: 10 }),
  ...values([["carbon-monoxide", "Carbon monoxide"]], { unit: "ppm", alarmLevel: 83 }),
  ...values([["dose-rate", "Dose rate"]], { unit: "µSv/h", alarmLevel: 25 }),
];

type Row = [un: string, label: string, gevi: string, eric?: string, molarMassG?: number, aegl?: (number | null)[]];

/** The thresholds are the US AEGL levels for 60 minutes, from second-hand transcriptions. They are not the Dutch ones. */
const SUBSTANCES: Row[] = [
  ["1005", "Ammonia", "268", "2-42", 17.03, [30, 160, 1100]],
  ["1016", "Carbon monoxide", "263", "2-13", 28.01, [null, 83, 330]],
  ["1017", "Chlorine", "265", "2-31", 70.91, [0.5, 2, 20]],
  ["1050", "Hydrogen chloride", "268", "2-24", 36.46, [1.8, 22, 100]],
  ["1053", "Hydrogen sulphide", "263", "2-14", 34.08, [0.51, 27, 50]],
  ["1079", "Sulphur dioxide", "268", "2-24", 64.07, [0.2, 0.75, 30]],
  ["1114", "Benzene", "33", "3-10", 78.11, [52, 800, 4000]],
  ["1040", "Ethylene oxide", "263"],
  ["1052", "Hydrogen fluoride", "886"],
  ["1093", "Acrylonitrile", "336"],
  ["1203", "Petrol", "33"],
  ["1230", "Methanol", "336"],
  ["1965", "LPG", "23"],
];

export const substances = SUBSTANCES.map(([unNumber, label, geviCode, ericCard, molarMassG, aegl]) => ({
  unNumber,
  label,
  geviCode,
  ericCard,
  molarMassG,
  ...(aegl && { thresholdsPpm: JSON.stringify(aegl), thresholdSource: "US AEGL, 60 min", alarmPpm: aegl[1] }),
}));
