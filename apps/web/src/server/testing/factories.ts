import { at } from "./fake-browser.ts";

export const pointAtLon = (lon) => ({ type: "Point", coordinates: [lon, 52] });

export const position = (teamId, seconds, lon = 5) => ({
  teamId,
  location: pointAtLon(lon),
  observedAt: at(seconds),
  stale: false,
  headingDeg: null,
  speedMPerS: null,
});

export const heartbeat = (seconds = 0) => ({ type: "positions", now: at(seconds), items: [] });

export const picture = (fields = {}) => ({ seq: 10, seqRecordedAt: at(-10), at: at(0), teams: [], ...fields });

export const change = (seq, event, fields = {}) => ({
  type: "change",
  seq,
  event,
  entity: event.split(".")[0],
  id: 1,
  data: {},
  incidentId: null,
  actor: null,
  observedAt: at(seq),
  recordedAt: at(seq),
  ...fields,
});

/** An emergency signal is the smallest entity in the picture, so the tests use it to see what the feed applied. */
export const signalRaised = (seq, id) =>
  change(seq, "signal.raised", {
    id,
    data: {
      teamId: 1,
      callSign: "25-0131",
      source: "field",
      incidentId: null,
      location: null,
      raisedAt: at(seq),
      acknowledgedAt: null,
      acknowledgedBy: null,
    },
  });

export const signalAcknowledged = (seq, id) =>
  change(seq, "signal.acknowledged", { id, data: { acknowledgedAt: at(seq), acknowledgedBy: "Desk" } });
