import { type Action, type Id, MAX_ROUND, type Team } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { Button, Group, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { roundTeamIds } from "../../../features/queue/stages.ts";
import { isFirstResponse, useIsReady } from "../../../features/teams/readiness.ts";
import { useLive, useLocalWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { RoundDialog, type RoundOffer } from "./RoundDialog.tsx";

/** Offers the nearest free team of each service that could do these actions as a round. */
export function GiveToTeam({ actions, skipsSome, onDone }: { actions: Action[]; skipsSome: boolean; onDone(): void }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { active, find, label, serviceOfTeam } = lookups;
  const isReady = useIsReady();
  const world = useLocalWorld();
  const [offer, setOffer] = useState<RoundOffer>();
  const scene = world.incident.get(actions[0]?.incidentId ?? 0)?.location.coordinates;

  function nearestFree(): Team[] {
    if (!scene) return [];
    const { positions } = useLive.getState();
    const nearest = new Map<string, { team: Team; metres: number }>();
    for (const team of world.team.values()) {
      const type = find("team-types", team.type);
      if (!isReady(team) || !type || !isFirstResponse(type.code, lookups) || type.carriesPatients) continue;
      const place = positions.get(team.id)?.location.coordinates;
      const metres = place ? distanceM(place, scene) : Number.MAX_VALUE;
      if (metres < (nearest.get(type.service)?.metres ?? Number.POSITIVE_INFINITY))
        nearest.set(type.service, { team, metres });
    }
    return active("services").flatMap(({ code }) => nearest.get(code)?.team ?? []);
  }

  function open(teamId: Id | null): void {
    const onRounds = roundTeamIds(world);
    const actionIds = actions.map(({ id }) => id);
    setOffer({ teamId, actionIds, skipsSome, takenIds: actionIds.filter((id) => onRounds.has(id)) });
  }

  const isPossible = actions.length > 0 && actions.length <= MAX_ROUND;
  return (
    <Group gap={6} mih="1.625rem">
      <Text size="sm" c={isPossible ? undefined : "dimmed"}>
        {isPossible
          ? t("round.giveTo")
          : t(actions.length > 0 ? "round.tooMany" : "surge.tickHint", { max: MAX_ROUND })}
      </Text>
      {isPossible &&
        nearestFree().map(({ id, type, callSign }) => (
          <Button
            key={id}
            size="compact-sm"
            px={6}
            title={label("team-types", type)}
            aria-label={t("round.giveToTeam", { callSign, type: label("team-types", type) })}
            leftSection={<Glyph name={serviceOfTeam(type)} />}
            onClick={() => open(id)}
          >
            {callSign}
          </Button>
        ))}
      {isPossible && (
        <Button size="compact-sm" px={6} variant="default" onClick={() => open(null)}>
          {t("round.otherTeam")}
        </Button>
      )}
      {offer && <RoundDialog {...offer} onSent={onDone} onClose={() => setOffer(undefined)} />}
    </Group>
  );
}
