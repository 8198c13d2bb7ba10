import { type DriveTimeFit, groupBy, type Instant } from "@gripboard/contract";
import { learnSpeeds } from "@gripboard/routing";
import { databaseTask } from "../../platform/threads/tasks.ts";
import { roundToTenths } from "../drives/cost.ts";
import { openRoads, type Roads } from "../drives/roads.ts";
import { readTrips, type TurnOut } from "./true-trips.ts";

/** A station keeps its turn-out time until it has this many trips. */
const MIN_TURN_OUTS = 5;

type Checked = { trueSeconds: number; beforeSeconds: number; afterSeconds: number };

function checkOf(trips: Checked[]): DriveTimeFit["speedCheck"] {
  if (trips.length === 0) return null;
  const meanError = (when: "beforeSeconds" | "afterSeconds") =>
    roundToTenths(trips.reduce((sum, trip) => sum + Math.abs(trip[when] - trip.trueSeconds), 0) / trips.length);
  return { trips: trips.length, beforeSeconds: meanError("beforeSeconds"), afterSeconds: meanError("afterSeconds") };
}

const medianOf = (values: number[]) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0);

function fitTurnOuts(all: TurnOut[]): Pick<DriveTimeFit, "turnOuts" | "turnOutCheck"> {
  const seen = all.filter(({ isHeldBack }) => !isHeldBack);
  const turnOuts = [...groupBy(seen, ({ stationId }) => stationId).values()]
    .filter((own) => own.length >= MIN_TURN_OUTS)
    .map((own) => ({
      stationId: own[0].stationId,
      name: own[0].name,
      trips: own.length,
      presentSeconds: medianOf(own.map(({ presentSeconds }) => presentSeconds)),
      offeredSeconds: medianOf(own.map(({ seconds }) => seconds)),
    }))
    .sort((a, b) => (a.name ?? "").localeCompare(b.name ?? ""));
  const checked = all.flatMap(({ stationId, seconds, presentSeconds, isHeldBack }) => {
    const offer = isHeldBack && turnOuts.find((each) => each.stationId === stationId);
    return offer ? { trueSeconds: seconds, beforeSeconds: presentSeconds, afterSeconds: offer.offeredSeconds } : [];
  });
  return { turnOuts, turnOutCheck: checkOf(checked) };
}

type Question = { roads: Roads; from: Instant; to: Instant };

export const fitDriveTimes = databaseTask(
  "drive times",
  "questions",
  async ({ roads, ...period }: Question, { db }): Promise<DriveTimeFit> => {
    const { trips, turnOuts } = await readTrips(db, period);
    const { graph, settings } = openRoads(roads);
    const { speeds, predictions } = learnSpeeds(graph, settings, trips);
    const routed = trips.flatMap(({ seconds, isUrgent, isHeldBack }, index) => {
      const prediction = predictions[index];
      return prediction ? { ...prediction, trueSeconds: seconds, isUrgent, isHeldBack } : [];
    });
    return {
      trips: routed.map(({ isUrgent, beforeSeconds, trueSeconds }) => ({
        isUrgent,
        predictedSeconds: roundToTenths(beforeSeconds),
        trueSeconds: roundToTenths(trueSeconds),
      })),
      speeds,
      speedCheck: checkOf(routed.filter(({ isHeldBack }) => isHeldBack)),
      ...fitTurnOuts(turnOuts),
    };
  },
);
