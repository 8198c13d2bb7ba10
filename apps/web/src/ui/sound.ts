import { create } from "zustand";

/* Browsers only let a page start sound in answer to a touch or a key, and Safari only within seconds of one. */

let audio: AudioContext | undefined;

/** Whether a ring would be heard. It turns false again when a phone call or a locked screen interrupts the sound. */
export const useSoundIsOn = create<boolean>(() => false);

export const runningAudio = (): AudioContext | undefined => (audio?.state === "running" ? audio : undefined);

function unlock(): void {
  if (!("AudioContext" in window) || audio?.state === "running") return;
  // Without this, an iPhone's mute switch silences the page.
  if ("audioSession" in navigator) Object.assign(Object(navigator.audioSession), { type: "playback" });
  audio ??= new AudioContext();
  const noteState = () => useSoundIsOn.setState(audio?.state === "running", true);
  audio.onstatechange = noteState;
  audio.resume().then(noteState, noteState);
}

/** The events that every browser counts as a touch or a key. */
export const USER_GESTURES = ["click", "touchend", "keydown"];

export function unlockSoundOnTouch(): void {
  for (const type of USER_GESTURES) addEventListener(type, unlock, { capture: true });
  document.addEventListener("visibilitychange", () => audio && unlock());
  // An installed app, or a site that was allowed to, may play at once.
  unlock();
}
