import type { LonLat } from "@gripboard/contract";
import { locationOfKmlCoord, parseKmlCoordinates } from "../coordinates/kml-coordinates.ts";
import { checkLimit } from "../input/limit.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import type { XmlElement, XmlReader } from "../input/xml.ts";
import type { LogBuilder } from "./log-builder.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";
import { FIXES } from "./track-log.ts";

type TrackPosition = { location: LonLat | null; row: number };

/** A KML track lists its times and its positions separately, and only their order pairs them. */
type Track = { times: string[]; positions: TrackPosition[]; isClosed: boolean };

export class KmlTrackReader implements XmlReader {
  readonly #tracks: Track[] = [];
  #timeCount = 0;
  #positionCount = 0;
  #timestamp = "";
  #point: TrackPosition | null = null;

  constructor(private readonly log: LogBuilder) {}

  open({ name }: XmlElement): void {
    if (name === "placemark") {
      this.#timestamp = "";
      this.#point = null;
    }
    if (name === "track") checkLimit(FIXES, this.#tracks.push({ times: [], positions: [], isClosed: false }));
  }

  close({ name, text, row, parent }: XmlElement): void {
    const track = this.#tracks.at(-1);
    if (track && name === "track") track.isClosed = true;
    else if (track && parent?.name === "track") this.#addToTrack(track, name, text, row);
    else if (name === "when" && parent?.name === "timestamp" && parent.parent?.name === "placemark")
      this.#timestamp = text;
    else if (name === "coordinates" && parent?.name === "point") {
      const [location = null] = parseKmlCoordinates(text);
      this.#point = { location, row };
    } else if (name === "linestring" || name === "polygon") this.log.diagnostics.skip(SKIP_REASONS.untimedShape, row);
    else if (name === "placemark" && this.#point)
      this.log.add({ ...this.#point, time: this.#timestamp, isStandalone: true });
  }

  async finish(): Promise<void> {
    const slicer = new TimeSlicer();
    for (const { times, positions, isClosed } of this.#tracks) {
      // If a complete track lacks a time or a position, there is no telling which, so none of its pairs can be trusted.
      const isPaired = !isClosed || times.length === positions.length || times.length === 0;
      for (const [index, { location, row }] of positions.entries()) {
        if (isPaired) this.log.add({ location, row, time: times[index] ?? "" });
        else this.log.diagnostics.skip(SKIP_REASONS.unpaired, row);
        if (slicer.shouldYield) await slicer.yield();
      }
    }
  }

  #addToTrack(track: Track, name: string, text: string, row: number): void {
    if (name === "when") {
      checkLimit(FIXES, ++this.#timeCount);
      track.times.push(text);
    } else if (name === "coord") {
      checkLimit(FIXES, ++this.#positionCount);
      track.positions.push({ location: locationOfKmlCoord(text), row });
    }
  }
}
