import { fix, type Id, instantAt, pointAt } from "@gripboard/contract";
import { useEffect, useState } from "react";
import { useLive } from "../../live/store.ts";
import { queueFix } from "./fixes.ts";
import { useOfflineStore } from "./offline-store.ts";

export type Sharing = "off" | "searching" | "on" | "denied" | "insecure";

const FIX_INTERVAL_MS = 4000;

/** A stationary phone reports no positions by itself, so it is asked this often to avoid looking out of touch. */
const PARKED_INTERVAL_MS = 30_000;

const PRECISE = { enableHighAccuracy: true, maximumAge: 0 };

/** Queues the phone's position for as long as the user shares it. */
export function usePositionSharing(teamId: Id): Sharing {
  const isWanted = useOfflineStore(({ sharesPosition }) => sharesPosition);
  const [state, setState] = useState<Sharing>("searching");

  useEffect(() => {
    if (!isWanted || !isSecureContext) return;
    let lastMs = 0;
    function found({ coords, timestamp }: GeolocationPosition): void {
      setState("on");
      if (timestamp - lastMs < FIX_INTERVAL_MS) return;
      lastMs = timestamp;
      const { data } = fix.safeParse({
        location: pointAt([coords.longitude, coords.latitude]),
        observedAt: instantAt(Math.min(timestamp, Date.now()) + useLive.getState().clockOffsetMs),
        headingDeg: Number.isFinite(coords.heading) ? coords.heading : null,
        speedMPerS: coords.speed,
        accuracyM: coords.accuracy,
      });
      if (data) queueFix(teamId, data);
    }
    const failed = (error: GeolocationPositionError) =>
      setState(error.code === error.PERMISSION_DENIED ? "denied" : "searching");

    setState("searching");
    const { geolocation } = navigator;
    const watch = geolocation.watchPosition(found, failed, PRECISE);
    const timer = setInterval(() => geolocation.getCurrentPosition(found, failed, PRECISE), PARKED_INTERVAL_MS);
    return () => {
      geolocation.clearWatch(watch);
      clearInterval(timer);
    };
  }, [isWanted, teamId]);

  if (!isWanted) return "off";
  return isSecureContext ? state : "insecure";
}
