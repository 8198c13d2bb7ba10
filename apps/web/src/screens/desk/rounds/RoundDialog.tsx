import { type Id, MAX_ROUND } from "@gripboard/contract";
import { Box, Button, Group, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocalWorld, useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { Stops } from "./Stops.tsx";
import { stopsOf, useRoundIds } from "./useStops.ts";

/** The actions to add to a team's round. `takeOver` is set if the user could see that some are on another round. */
export type RoundOffer = { teamId: Id | null; actionIds: Id[]; takeOver?: boolean };

type Props = RoundOffer & { onSent?(): void; onClose(): void };

/** Shows a team's round in the proposed order, to be changed and given. It follows what the crew finishes meanwhile. */
export function RoundDialog({ teamId: offeredId, actionIds: addedIds, takeOver, onSent, onClose }: Props) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const world = useWorld();
  const teams = [...useLocalWorld().team.values()].filter(
    ({ id, status }) => id === offeredId || status !== "out-of-service",
  );
  const [teamId, setTeamId] = useState(offeredId);
  const [byHand, setByHand] = useState<{ order: Id[]; knownIds: Id[] }>();
  const ownIds = useRoundIds(teamId);
  const isFree = (id: Id) => world.action.get(id)?.state === "pending" && !ownIds.includes(id);
  const allIds = [...ownIds, ...addedIds.filter(isFree)];

  const wantsProposal =
    teamId !== null && addedIds.length > 0 && allIds.length > 0 && allIds.length <= MAX_ROUND && !byHand;
  const proposal = useRead(
    "proposeRound",
    { params: { id: teamId ?? 0 }, query: { actionIds: allIds.join() } },
    { enabled: wantsProposal },
  );
  const order = byHand?.order ?? proposal.data?.actionIds ?? [];
  const knownIds = byHand?.knownIds ?? order;
  const ordered = [...order.filter((id) => allIds.includes(id)), ...allIds.filter((id) => !knownIds.includes(id))];
  const stops = stopsOf(world, ordered);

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
          limit={50}
          value={teamId}
          onChange={setTeamId}
        />
        {takeOver && <Notice isWarning>{t("round.takesOver")}</Notice>}
        <Box mah="48dvh" style={{ overflowY: "auto" }}>
          <Stops stops={stops} onChange={(ids) => setByHand({ order: ids, knownIds: allIds })} />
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
