import { useLocalStorage } from "@mantine/hooks";
import { IconVolume, IconVolumeOff } from "@tabler/icons-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useLive } from "../live/store.ts";
import { IconButton } from "../ui/IconButton.tsx";

const REPEAT_MS = 10_000;
const TONES_HZ = [880, 1175];
const TONE_SECONDS = 0.18;

let audio: AudioContext | undefined;

function ring(): void {
  // A browser keeps quiet until the page has been touched. Tones that were queued until then would all sound at once.
  if (!navigator.userActivation.hasBeenActive) return;
  audio ??= new AudioContext();
  for (const [index, frequency] of TONES_HZ.entries()) {
    const start = audio.currentTime + index * TONE_SECONDS;
    const [tone, volume] = [new OscillatorNode(audio, { frequency }), new GainNode(audio, { gain: 0 })];
    volume.gain.setValueAtTime(0.2, start).exponentialRampToValueAtTime(0.001, start + TONE_SECONDS * 2);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + TONE_SECONDS * 2);
  }
}

/** Rings for each new call, and again and again until someone has taken them all. */
export function Bell() {
  const { t } = useTranslation();
  const [muted, setMuted] = useLocalStorage({ key: "muted", defaultValue: false, getInitialValueInEffect: false });
  const newest = useLive(
    ({ world }) => [...world.call.values()].findLast(({ state, takenBy }) => state === "unprocessed" && !takenBy)?.id,
  );

  useEffect(() => {
    if (muted || !newest) return;
    ring();
    const timer = setInterval(ring, REPEAT_MS);
    return () => clearInterval(timer);
  }, [muted, newest]);

  return (
    <IconButton label={t(muted ? "shell.unmute" : "shell.mute")} onClick={() => setMuted(!muted)}>
      {muted ? <IconVolumeOff size="1.1rem" color="var(--danger)" /> : <IconVolume size="1.1rem" />}
    </IconButton>
  );
}
