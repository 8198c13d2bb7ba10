export type Motion = { speedMPerS?: number; headingDeg?: number };

export const KNOT_M_PER_S = 1852 / 3600;
export const KM_PER_H_M_PER_S = 1000 / 3600;

/** Devices write -1 for what they don't know. */
const isKnown = (value: number) => value >= 0 && Number.isFinite(value);

/** Drops a speed or heading that is invalid. That isn't an error, because a fix is useful without them. */
export function motionOf({ speedMPerS = Number.NaN, headingDeg = Number.NaN }: Motion): Motion {
  const motion: Motion = {};
  if (isKnown(speedMPerS)) motion.speedMPerS = speedMPerS;
  if (isKnown(headingDeg) && headingDeg <= 360) motion.headingDeg = headingDeg % 360;
  return motion;
}
