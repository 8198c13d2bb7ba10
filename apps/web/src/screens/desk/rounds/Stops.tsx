import type { Id } from "@gripboard/contract";
import { IconArrowDown, IconArrowUp, IconX } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { describePlace } from "../../../features/incidents/describe-rough.ts";
import { roundTeamIds } from "../../../features/queue/stages.ts";
import { useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { PriorityBadge } from "../../../ui/badges.tsx";
import { IconButton } from "../../../ui/IconButton.tsx";
import { Row, Rows } from "../../../ui/Section.tsx";
import type { Stop } from "./useStops.ts";

type Props = { teamId: Id | null; stops: Stop[]; onChange?(actionIds: Id[]): void; onSelect?(stop: Stop): void };

/** The numbered jobs of a round. With `onChange`, each can be moved or left out. */
export function Stops({ teamId, stops, onChange, onSelect }: Props) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const world = useWorld();
  const onRounds = roundTeamIds(world);
  const ids = stops.map(({ action }) => action.id);
  return (
    <Rows>
      {stops.map((stop, index) => {
        const { action, incident } = stop;
        const holder = world.team.get(onRounds.get(action.id) ?? 0);
        const others = ids.toSpliced(index, 1);
        const moveBy = (step: number) => onChange?.(others.toSpliced(index + step, 0, action.id));
        return (
          <Row
            key={action.id}
            icon={<PriorityBadge priority={action.priority} />}
            title={`${index + 1}. ${describePlace(incident, t)}`}
            detail={`#${incident.id} ${titleOf(incident)}`}
            aside={holder && holder.id !== teamId && t("queue.stages.onRound", { team: holder.callSign })}
            onSelect={onSelect && (() => onSelect(stop))}
          >
            {onChange && (
              <>
                <IconButton label={t("round.earlier")} disabled={index === 0} onClick={() => moveBy(-1)}>
                  <IconArrowUp size="1rem" />
                </IconButton>
                <IconButton label={t("round.later")} disabled={index === others.length} onClick={() => moveBy(1)}>
                  <IconArrowDown size="1rem" />
                </IconButton>
                <IconButton label={t("round.leaveOut")} onClick={() => onChange(others)}>
                  <IconX size="1rem" />
                </IconButton>
              </>
            )}
          </Row>
        );
      })}
    </Rows>
  );
}
