import { useEffect } from "react";

type Ring = { tonesHz: number[]; toneSeconds: number; volume: number; repeatMs: number };

/** The sounds differ clearly, so that users can tell them apart without looking. */
const RINGS = {
  call: { tonesHz: [880, 1175], toneSeconds: 0.18, volume: 0.2, repeatMs: 10_000 },
  job: { tonesHz: [784, 988, 1319, 784, 988, 1319], toneSeconds: 0.2, volume: 0.8, repeatMs: 5000 },
  reading: { tonesHz: [660, 660, 660], toneSeconds: 0.25, volume: 0.3, repeatMs: 15_000 },
  emergency: { tonesHz: [1400, 950, 1400, 950, 1400, 950], toneSeconds: 0.14, volume: 0.4, repeatMs: 3000 },
} satisfies Record<string, Ring>;

let audio: AudioContext | undefined;

function ring({ tonesHz, toneSeconds, volume }: Ring): void {
  // Browsers block audio until the user has touched the page. Tones are skipped until then, or they would all play at
  // once.
  if (navigator.userActivation?.hasBeenActive === false) return;
  if ("vibrate" in navigator) navigator.vibrate(tonesHz.map(() => toneSeconds * 1000));
  audio ??= new AudioContext();
  audio.resume();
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

/** Rings at once for each new `cause`, and repeats for as long as there is one. */
export function useRinging(kind: keyof typeof RINGS, cause: string | number | false | undefined): void {
  useEffect(() => {
    if (!cause) return;
    ring(RINGS[kind]);
    const timer = setInterval(ring, RINGS[kind].repeatMs, RINGS[kind]);
    return () => clearInterval(timer);
  }, [kind, cause]);
}
