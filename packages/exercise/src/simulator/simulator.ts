import type { Client } from "@gripboard/contract";
import { type HoldClock, MajorIncident } from "../major/major-incident.ts";
import { seededRandom } from "../random.ts";
import { Callers } from "./callers.ts";
import { Colleague } from "./colleague.ts";
import { Crews } from "./crews.ts";
import { stageOpening } from "./opening.ts";
import { loadStage } from "./stage.ts";

type Options = {
  colleague: Client;
  crews: Client;
  coordinator: Client;
  clock: () => number;
  holdClock: HoldClock;
  onError(error: unknown): void;
};

const TURN_MS = 1000;
const QUIET_INCIDENTS = 3;

/** One for each step that a crew may have to catch up on before the first screen. */
const OPENING_TURNS = 3;

/** Each turn, every player looks at the picture and acts through the API. Resolves once the town is alive. */
export async function startSimulator(options: Options): Promise<{ isFirstStart: boolean; stop(): Promise<void> }> {
  const { clock, onError } = options;
  const look = () => options.colleague.call("getPicture", {});
  const stage = await loadStage(options.colleague);
  const first = await look();

  const random = seededRandom(first.seq);
  const callers = new Callers(options.colleague, stage, random);
  const crews = new Crews(options.crews, stage, random);
  const colleague = new Colleague(options.colleague, stage);
  const major = new MajorIncident(options.coordinator);

  const isFirstStart = (await options.colleague.call("listIncidents", { query: { limit: 1 } })).items.length === 0;
  if (isFirstStart) await major.stage(stage.coldStore, crews, options.holdClock, clock()).catch(onError);
  options.holdClock(undefined);
  if (first.incidents.length < QUIET_INCIDENTS)
    await stageOpening(options.colleague, callers, colleague, clock()).catch(onError);
  for (let turn = 0; turn < OPENING_TURNS; turn++) await crews.act(await look(), clock()).catch(onError);

  async function takeTurn(): Promise<void> {
    const nowMs = clock();
    const picture = await look();
    for (const player of [crews, colleague, callers, major]) await player.act(picture, nowMs).catch(onError);
  }

  let turn: Promise<void> | undefined;
  const timer = setInterval(() => {
    turn ??= takeTurn()
      .catch(onError)
      .finally(() => {
        turn = undefined;
      });
  }, TURN_MS);

  return {
    isFirstStart,
    async stop() {
      clearInterval(timer);
      await turn;
    },
  };
}
