import type { Client } from "@gripboard/contract";
import { type HoldClock, MajorIncident } from "../major/major-incident.ts";
import { seededRandom } from "../random.ts";
import { Callers } from "./callers.ts";
import { Colleague } from "./colleague.ts";
import { Crews } from "./crews.ts";
import { createOpeningIncidents } from "./opening.ts";
import { Responders } from "./responders.ts";
import { Storm } from "./storm.ts";
import { loadWorld } from "./world.ts";

type Options = {
  colleague: Client;
  crews: Client;
  coordinator: Client;
  /** The user who leads a crew from the field page. */
  fieldUserId: number;
  clientOf(userId: number): Promise<Client>;
  clock: () => number;
  holdClock: HoldClock;
  onError(error: unknown): void;
};

const TURN_MS = 1000;
/** The opening incidents are added if fewer than this many are open at the start. */
const MIN_OPEN_INCIDENTS = 3;

/** The crews get one turn for each status that they may have to catch up on before the first screen is shown. */
const OPENING_TURNS = 3;

/**
 * Starts the simulator. In each turn, every simulated actor reads the picture and acts through the API. The promise
 * resolves once the opening incidents are under way.
 */
export async function startSimulator(options: Options): Promise<{ isFirstStart: boolean; stop(): Promise<void> }> {
  const { clock, onError } = options;
  const getPicture = () => options.colleague.call("getPicture", {});
  const world = await loadWorld(options.colleague);
  const firstPicture = await getPicture();

  const random = seededRandom(firstPicture.seq);
  const callers = new Callers(options.colleague, world, random);
  const crews = new Crews(options.crews, world, random);
  const colleague = new Colleague(options.colleague, world);
  const storm = new Storm(options.colleague);
  const responders = new Responders(options.crews, options.clientOf, options.fieldUserId);
  const major = new MajorIncident(options.coordinator);

  const isFirstStart = (await options.colleague.call("listIncidents", { query: { limit: 1 } })).items.length === 0;
  if (isFirstStart)
    await major.start(world.coldStore, { crews, responders }, options.holdClock, clock()).catch(onError);
  options.holdClock(undefined);
  if (firstPicture.incidents.length < MIN_OPEN_INCIDENTS)
    await createOpeningIncidents(options.colleague, callers, colleague, clock()).catch(onError);
  if (isFirstStart) await storm.start(callers, clock()).catch(onError);
  if (isFirstStart) await callers.fillPhoneLines(clock()).catch(onError);
  for (let turn = 0; turn < OPENING_TURNS; turn++) await crews.act(await getPicture(), clock()).catch(onError);

  async function takeTurn(): Promise<void> {
    const nowMs = clock();
    const picture = await getPicture();
    for (const actor of [crews, responders, colleague, storm, callers, major])
      await actor.act(picture, nowMs).catch(onError);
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
