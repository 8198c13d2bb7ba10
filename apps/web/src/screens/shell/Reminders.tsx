import { instantAt, type RoomNote } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { Button, Text } from "@mantine/core";
import { IconBell } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { isForRegion } from "../../features/queue/room-notes.ts";
import { serverNowMs, useLive, useRegionId } from "../../live/store.ts";
import { useServerNow } from "../../live/useNow.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRoleAllows } from "../../session/session.ts";
import { Time } from "../../ui/time.tsx";
import { useRinging } from "../../ui/useRinging.ts";
import css from "./shell.module.css";

const LATER_MINUTES = 10;

/** The room log's reminders ring when they are due. They show one at a time, in a bar that covers nothing. */
export function Reminders() {
  const isConcerned = useRoleAllows("dispatch");
  const nowMs = useServerNow(5);
  const regionId = useRegionId();
  const due = [...useLive(({ present }) => present.roomNote).values()].filter(
    (note) => isConcerned && note.remindAt && Date.parse(note.remindAt) <= nowMs && isForRegion(note, regionId),
  );
  useRinging("reminder", due.map(({ id }) => id).join());
  const [first] = due;
  return first && <ReminderBar key={first.id} note={first} more={due.length - 1} />;
}

function ReminderBar({ note: { id, text, remindAt }, more }: { note: RoomNote; more: number }) {
  const { t } = useTranslation();
  const finish = useCommand("finishRoomNote");
  const move = useCommand("moveReminder");
  const later = () =>
    move.send({ params: { id }, body: { remindAt: instantAt(serverNowMs() + LATER_MINUTES * MINUTE_MS) } });
  return (
    <div className={css.reminder} role="alert">
      <IconBell size="1.1rem" />
      <Text size="sm" flex={1} lineClamp={2} className="typed">
        <b>
          {t("shift.reminder")} {remindAt && <Time at={remindAt} />}
        </b>{" "}
        {text}
      </Text>
      {more > 0 && t("shift.moreReminders", { count: more })}
      <Button size="compact-sm" variant="default" loading={move.busy} onClick={later}>
        {t("shift.later", { minutes: LATER_MINUTES })}
      </Button>
      <Button size="compact-sm" loading={finish.busy} onClick={() => finish.send({ params: { id }, body: {} })}>
        {t("shift.done")}
      </Button>
    </div>
  );
}
