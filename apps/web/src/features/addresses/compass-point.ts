const POINTS = ["n", "ne", "e", "se", "s", "sw", "w", "nw"] as const;

export const compassPointOf = (headingDeg: number) => POINTS[Math.round(headingDeg / 45) % POINTS.length] ?? "n";
