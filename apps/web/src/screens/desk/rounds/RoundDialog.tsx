import { type Id, isHeld, MAX_ROUND } from "@gripboard/contract";
import { Box, Button, Group, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { roundTeamIds } from "../../../features/queue/stages.ts";
import { useLocalWorld, useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { Hint } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { Stops } from "./Stops.tsx";
import { stopsOf, useRoundIds } from "./useStops.ts";

/** The actions to add to a team's round. `takenIds` are those that the user could see to be on a round already. */
export type RoundOffer = { teamId: Id | null; actionIds: Id[]; takenIds?: Id[]; skipsSome?: boolean };

type Props = RoundOffer & { onSent?(): void; onClose(): void };

/** Shows a team's round in the proposed order, to be changed and given. It follows what the crew finishes meanwhile. */
export function RoundDialog({
  teamId: offeredId,
  actionIds: addedIds,
  takenIds = [],
  skipsSome,
  onSent,
  onClose,
}: Props) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const world = useWorld();
  const teams = [...useLocalWorld().team.values()].filter(
    ({ id, status }) => id === offeredId || status !== "out-of-service",
  );
  const [teamId, setTeamId] = useState(offeredId);
  const [byHand, setByHand] = useState<Id[]>();
  const [leftOutIds, setLeftOutIds] = useState<Id[]>([]);
  const nowMs = useNow(5);
  const ownIds = useRoundIds(teamId);
  const onRounds = roundTeamIds(world);
  // A job drops out if a colleague sends a team to it, holds it or puts it on a round while this dialog is open.
  const newIds = stopsOf(world, addedIds).flatMap(({ action }) => {
    const isFree =
      action.state === "pending" &&
      !isHeld(action, nowMs) &&
      (!onRounds.has(action.id) || takenIds.includes(action.id));
    return isFree && !ownIds.includes(action.id) ? action.id : [];
  });
  const allIds = [...ownIds, ...newIds].filter((id) => !leftOutIds.includes(id));
  const takeOver = newIds.some((id) => allIds.includes(id) && onRounds.has(id));

  const wantsProposal =
    teamId !== null && addedIds.length > 0 && allIds.length > 0 && allIds.length <= MAX_ROUND && !byHand;
  const proposal = useRead(
    "proposeRound",
    { params: { id: teamId ?? 0 }, query: { actionIds: allIds.join() } },
    { enabled: wantsProposal },
  );
  const order = byHand ?? proposal.data?.actionIds ?? [];
  const stops = stopsOf(world, [...new Set([...order.filter((id) => allIds.includes(id)), ...allIds])]);
  function rearrange(ids: Id[]): void {
    setByHand(ids);
    setLeftOutIds([...leftOutIds, ...allIds.filter((id) => !ids.includes(id))]);
  }
  function chooseTeam(id: Id | null): void {
    setTeamId(id);
    setByHand(undefined);
  }

  const give = useCommand("setRound", {
    inlineError: true,
    isEdit: true,
    onDone() {
      onSent?.();
      onClose();
    },
  });
  const send = (id: Id) =>
    give.send({ params: { id }, body: { actionIds: stops.map(({ action }) => action.id), takeOver } });

  return (
    <Dialog title={t("round.title")} onClose={onClose}>
      <Stack gap="xs">
        <SelectField
          label={t("fields.team")}
          data={teams.map(({ id, callSign, type, status }) => ({
            value: id,
            label: `${callSign} · ${label("team-types", type)} · ${t(`status.${status}`)}`,
          }))}
          searchable
          limit={50}
          value={teamId}
          onChange={chooseTeam}
          disabled={addedIds.length === 0}
        />
        {takeOver && <Notice isWarning>{t("round.takesOver")}</Notice>}
        {skipsSome && <Hint>{t("round.skipped")}</Hint>}
        <Box mah="48dvh" style={{ overflowY: "auto" }}>
          <Stops teamId={teamId} stops={stops} onChange={rearrange} />
        </Box>
        <ErrorAlert error={give.error} />
        <Group gap="xs">
          <Text size="sm" c="dimmed" flex={1}>
            {!byHand && proposal.data && t("round.driving", { minutes: Math.ceil(proposal.data.seconds / 60) })}
            {!byHand && proposal.error && t("round.noProposal")}
          </Text>
          <Button variant="default" onClick={onClose}>
            {t("common.cancel")}
          </Button>
          <Button
            disabled={!teamId || stops.length > MAX_ROUND || stops.length + ownIds.length === 0}
            loading={give.busy || (wantsProposal && proposal.isPending)}
            onClick={() => teamId && send(teamId)}
          >
            {stops.length > 0 ? t("round.give", { count: stops.length }) : t("round.end")}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
