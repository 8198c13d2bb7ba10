export const describeCapacity = (capacityLPerMin: number | null, language: string): string =>
  capacityLPerMin === null ? "" : `${capacityLPerMin.toLocaleString(language)} l/min`;
