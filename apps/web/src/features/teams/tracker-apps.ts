import type { TrackerAddresses } from "@gripboard/contract";

const INTERVAL_SECONDS = 5;
const DISTANCE_M = 25;
const HEARTBEAT_SECONDS = 120;

const inBase64 = (text: string) => btoa(String.fromCodePoint(...new TextEncoder().encode(text)));

/**
 * The setup text for each tracker app. It sets short intervals, because the apps' defaults are too slow for dispatch.
 */
export function settingsFor(callSign: string, { osmandUrl, owntracksUrl }: TrackerAddresses) {
  const traccar = new URLSearchParams({
    id: callSign,
    accuracy: "high",
    distance: String(DISTANCE_M),
    interval: String(INTERVAL_SECONDS),
    heartbeat: String(HEARTBEAT_SECONDS),
  });
  const ownTracks = {
    _type: "configuration",
    mode: 3,
    url: owntracksUrl,
    username: "gripboard",
    deviceId: "team",
    monitoring: 2,
    locatorInterval: INTERVAL_SECONDS,
    moveModeLocatorInterval: INTERVAL_SECONDS,
  };
  return [
    { app: "traccar", name: "Traccar Client", text: `${osmandUrl}?${traccar}` },
    {
      app: "owntracks",
      name: "OwnTracks",
      text: `owntracks:///config?inline=${encodeURIComponent(inBase64(JSON.stringify(ownTracks)))}`,
    },
    {
      app: "osmand",
      name: "OsmAnd",
      text: `${osmandUrl}?lat={0}&lon={1}&timestamp={2}&speed_ms={5}&bearing={6}&accuracy={3}`,
    },
    {
      app: "gpslogger",
      name: "GPSLogger",
      text: `${osmandUrl}?lat=%LAT&lon=%LON&timestamp=%TIMESTAMP&speed_ms=%SPD&bearing=%DIR&accuracy=%ACC&batt=%BATT`,
    },
  ] as const;
}
