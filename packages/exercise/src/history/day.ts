import type { Client, Id, LocatedTeam, NewAction } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import type { Random } from "../random.ts";
import { USUAL_RESULT } from "../simulator/colleague.ts";
import { patrols } from "../simulator/crews.ts";
import { SCRIPTS } from "../simulator/scripts.ts";
import type { Stage } from "../simulator/stage.ts";
import { findSpot } from "../terrain.ts";
import { openingSteps, planSortie, type Sortie, type Step } from "./job.ts";

const SHARE_TAKEN_TO_HOSPITAL = 0.6;

/** Makes up the jobs of a day, in order of time, and knows which teams they keep busy. */
export class Day {
  readonly #present: Client;
  readonly #stage: Stage;
  readonly #teams: LocatedTeam[];
  readonly #random: Random;
  readonly #backMs = new Map<Id, number>();

  constructor(present: Client, stage: Stage, teams: LocatedTeam[], random: Random) {
    this.#present = present;
    this.#stage = stage;
    this.#teams = teams.filter((team) => !patrols(team));
    this.#random = random;
  }

  /** The steps of a job whose call comes in at an instant. */
  async jobAt(atMs: number): Promise<Step[]> {
    const random = this.#random;
    const { lookups, stations, bounds } = this.#stage;
    const script = random.pick(SCRIPTS.filter(({ type }) => type !== "patient-transport"));
    const spot = await findSpot(this.#present, bounds, random, random.pick(stations).location.coordinates);
    const plan =
      lookups["call-types"].find(({ code }) => code === script.type)?.plans[lookups.scales[0]?.code ?? ""] ?? [];
    if (!spot) return [];

    const scene = spot.location.coordinates;
    // Most calls are taken quickly, and a few are not.
    const openedMs = atMs + Math.round(20_000 + 90_000 * random.next() ** 3);
    const [actions, steps]: [NewAction[], Step[]] = [[], []];
    let endMs = openedMs;
    for (const {
      kind,
      priority,
      needs: [need],
    } of plan) {
      const sortie = need && this.#sortieFor(need.type, spot.location.coordinates, openedMs);
      if (!sortie) continue;
      const action = actions.push({ kind, priority, needs: [need] }) - 1;
      const sentMs = openedMs + Math.round(random.between(3000, 20_000));
      const part = await planSortie(this.#present, sortie, action, scene, sentMs, random);
      const service = lookups["action-kinds"].find(({ code }) => code === kind)?.service ?? "";
      const body = { result: sortie.hospital ? "taken-to-hospital" : (USUAL_RESULT[service] ?? "resolved") };
      const finishedMs = part.doneMs + 30_000;
      steps.push(...part.steps, {
        atMs: finishedMs,
        play: ({ call }, { actionIds }) => call("finishAction", { params: { id: actionIds[action] ?? 0 }, body }),
      });
      this.#backMs.set(sortie.teamId, part.backMs);
      endMs = Math.max(endMs, finishedMs + 20_000);
    }
    const closing: Step = {
      atMs: endMs,
      play: ({ call }, { incidentId }) => call("closeIncident", { params: { id: incidentId }, body: {} }),
    };
    return actions.length === 0 ? [] : [...openingSteps(script, spot, actions, atMs, openedMs), ...steps, closing];
  }

  /** The nearest team of a type that is at its station. */
  #sortieFor(type: string, scene: Sortie["home"], atMs: number): Sortie | undefined {
    const { lookups, stations, hospitals } = this.#stage;
    const { turnOutSeconds = 60, carriesPatients } = lookups["team-types"].find(({ code }) => code === type) ?? {};
    const [nearest] = this.#teams
      .filter((team) => team.type === type && (this.#backMs.get(team.id) ?? 0) < atMs)
      .flatMap(({ id, stationId }) =>
        stations.flatMap((station) =>
          station.id === stationId ? { teamId: id, home: station.location.coordinates } : [],
        ),
      )
      .sort((a, b) => distanceM(a.home, scene) - distanceM(b.home, scene));
    const [hospital] = carriesPatients && this.#random.next() < SHARE_TAKEN_TO_HOSPITAL ? hospitals : [];
    return (
      nearest && {
        ...nearest,
        turnOutSeconds,
        hospital: hospital && { id: hospital.id, at: hospital.location.coordinates },
      }
    );
  }
}
