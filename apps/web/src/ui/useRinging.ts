import { useEffect } from "react";
import { runningAudio, useSoundIsOn } from "./sound.ts";

type Ring = { tonesHz: number[]; toneSeconds: number; volume: number; repeatMs: number };

/** The sounds differ clearly, so that users can tell them apart without looking. */
const RINGS = {
  call: { tonesHz: [880, 1175], toneSeconds: 0.18, volume: 0.2, repeatMs: 10_000 },
  routine: { tonesHz: [587], toneSeconds: 0.15, volume: 0.08, repeatMs: 60_000 },
  reminder: { tonesHz: [1047, 784, 523], toneSeconds: 0.22, volume: 0.2, repeatMs: 30_000 },
  job: { tonesHz: [784, 988, 1319, 784, 988, 1319], toneSeconds: 0.2, volume: 0.8, repeatMs: 5000 },
  reading: { tonesHz: [660, 660, 660], toneSeconds: 0.25, volume: 0.3, repeatMs: 15_000 },
  emergency: { tonesHz: [1400, 950, 1400, 950, 1400, 950], toneSeconds: 0.14, volume: 0.4, repeatMs: 3000 },
} satisfies Record<string, Ring>;

function ring({ tonesHz, toneSeconds, volume }: Ring): void {
  if ("vibrate" in navigator && navigator.userActivation?.hasBeenActive)
    navigator.vibrate(tonesHz.map(() => toneSeconds * 1000));
  // Tones are skipped while the sound is off, or they would all play at once when it comes on.
  const audio = runningAudio();
  if (!audio) return;
  for (const [index, frequency] of tonesHz.entries()) {
    const start = audio.currentTime + index * toneSeconds;
    const tone = new OscillatorNode(audio, { frequency });
    const level = new GainNode(audio, { gain: 0 });
    level.gain.setValueAtTime(volume, start).exponentialRampToValueAtTime(0.001, start + toneSeconds * 2);
    tone.connect(level).connect(audio.destination);
    tone.start(start);
    tone.stop(start + toneSeconds * 2);
  }
}

/** Rings at once for each new `cause` and when the sound comes on, and repeats for as long as there is one. */
export function useRinging(kind: keyof typeof RINGS, cause: string | number | false | undefined): void {
  const soundIsOn = useSoundIsOn();
  const trigger = cause && `${cause} ${soundIsOn}`;
  useEffect(() => {
    if (!trigger) return;
    ring(RINGS[kind]);
    const timer = setInterval(ring, RINGS[kind].repeatMs, RINGS[kind]);
    return () => clearInterval(timer);
  }, [kind, trigger]);
}
