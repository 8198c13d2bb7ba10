import { ActionIcon, Tooltip } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconVolume, IconVolumeOff } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useWaitingCalls } from "../../features/queue/useWaitingCalls.ts";
import { IconButton } from "../../ui/IconButton.tsx";
import { useSoundIsOn } from "../../ui/sound.ts";
import { useRinging } from "../../ui/useRinging.ts";

/** Rings for each new call, and repeats until every call has been taken. Routine calls ring softly and less often. */
export function Bell() {
  const { t } = useTranslation();
  const [muted, setMuted] = useLocalStorage({ key: "muted", defaultValue: false, getInitialValueInEffect: false });
  const calls = useWaitingCalls();
  const urgent = calls.findLast(({ isUrgent }) => isUrgent);
  useRinging("call", !muted && urgent?.id);
  useRinging("routine", !muted && !urgent && calls.at(-1)?.id);

  if (!useSoundIsOn()) {
    // Any click turns the sound on, so the button needs no handler. Its label floats, so that the header doesn't move.
    return (
      <Tooltip opened label={t("shell.soundOff")} color="#b3141b" position="bottom" offset={2} zIndex={150} withArrow>
        <ActionIcon color="#b3141b" aria-label={t("shell.soundOffHint")}>
          <IconVolumeOff size="1.1rem" />
        </ActionIcon>
      </Tooltip>
    );
  }
  return (
    <IconButton label={t(muted ? "shell.unmute" : "shell.mute")} onClick={() => setMuted(!muted)}>
      {muted ? <IconVolumeOff size="1.1rem" color="var(--danger)" /> : <IconVolume size="1.1rem" />}
    </IconButton>
  );
}
