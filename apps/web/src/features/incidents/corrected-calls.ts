import type { Call, Incident, Point, Statement } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";

/** A correction over less than this changes nothing for a team that is under way. */
const SAME_SCENE_M = 25;

/** The calls whose place has been corrected to somewhere else than their incident, which is still at the former place. */
export function correctedCalls(
  incident: Incident,
  calls: Iterable<Call>,
  statements: Statement[],
): (Call & { location: Point })[] {
  const isAtScene = ({ coordinates }: Point) => distanceM(coordinates, incident.location.coordinates) < SAME_SCENE_M;
  return [...calls].flatMap(({ location, ...call }) => {
    const wasAtScene = statements.some(
      ({ callId, formerLocation }) => callId === call.id && formerLocation && isAtScene(formerLocation),
    );
    return wasAtScene && location && !isAtScene(location) ? { ...call, location } : [];
  });
}

/** The calls whose type has been corrected, while their incident still has the former one. */
export const retypedCalls = (
  incident: Incident,
  calls: Iterable<Call>,
  statements: Statement[],
): (Call & { type: string })[] =>
  [...calls].flatMap(({ type, ...call }) => {
    const hadItsType = statements.some(
      ({ callId, formerType }) => callId === call.id && formerType && formerType === incident.type,
    );
    return hadItsType && type && type !== incident.type ? { ...call, type } : [];
  });
