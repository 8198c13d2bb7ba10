import { type Action, AMBULANCE_SIZE, type Instant, instantAt, type LonLat, type Point } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { drive, sizeOf } from "./drive.ts";
import { goalAt } from "./goal.ts";
import { currentRoads } from "./roads.ts";

/** Estimates of the time to get a patient into the vehicle, and from it to the appointment. */
const BOARDING_MS = 10 * MINUTE_MS;
const ALIGHTING_MS = 5 * MINUTE_MS;

/** Hours ahead nobody knows where the teams will be, so the drive to the pick-up gets the norm of an ambulance. */
export async function planTransport(services: RoadServices, from: LonLat, to: LonLat, appointmentAt: Instant) {
  const type = (await selectValues(services.db, "team-types")).find((each) => each.active && each.carriesPatients);
  const origin = { position: from, size: sizeOf(type ?? AMBULANCE_SIZE), isUrgent: false };
  const [ride] = await drive(await currentRoads(services), [origin], await goalAt(services, to));
  if (!ride) return undefined;
  const onTheMinute = (ms: number) => instantAt(Math.max(0, ms - (ms % MINUTE_MS)));
  const pickUpMs = Date.parse(appointmentAt) - ALIGHTING_MS - ride.seconds * 1000 - BOARDING_MS;
  return {
    sendAt: onTheMinute(Math.floor(pickUpMs) - (type?.normSeconds ?? 0) * 1000),
    pickUpAt: onTheMinute(Math.floor(pickUpMs)),
    driveSeconds: Math.round(ride.seconds),
  };
}

type Transport = Partial<Pick<Action, "destination" | "appointmentAt" | "plannedAt">>;

/** Gives a new or changed transport the time at which to send its team, unless the request has one. */
export async function withSendTime<Request extends Transport>(
  services: RoadServices,
  pickUp: Point,
  request: Request,
  existing: Transport = {},
): Promise<Request> {
  const { destination, appointmentAt } = { ...existing, ...request };
  if (request.plannedAt || !(request.destination || request.appointmentAt) || !destination || !appointmentAt)
    return request;
  const plan = await planTransport(services, pickUp.coordinates, destination.location.coordinates, appointmentAt);
  if (!plan) throw badField("plannedAt", "transport-has-no-route");
  return { ...request, plannedAt: plan.sendAt };
}

/** The same for each action of a request that brings several. */
export async function withSendTimes<Request extends { actions: Transport[] }>(
  services: RoadServices,
  pickUp: Point,
  request: Request,
): Promise<Request> {
  const actions = await Promise.all(request.actions.map((action) => withSendTime(services, pickUp, action)));
  return { ...request, actions };
}
