import type { LonLat } from "@gripboard/contract";
import { kmlCoordinates, locationOfKmlCoord } from "../coordinates/kml-coordinates.ts";
import { checkLimit } from "../input/limit.ts";
import { Pacer } from "../input/pacer.ts";
import type { XmlElement, XmlReader } from "../input/xml.ts";
import { CAUSES } from "./causes.ts";
import type { LogBuilder } from "./log-builder.ts";
import { FIXES } from "./track-log.ts";

type Placed = { location: LonLat | null; row: number };

/** A track lists its times and its positions apart, and they pair up by their order alone. */
type Track = { times: string[]; places: Placed[]; isClosed: boolean };

export class KmlTrackReader implements XmlReader {
  readonly #tracks: Track[] = [];
  #timeCount = 0;
  #placeCount = 0;
  #stamp = "";
  #point: Placed | null = null;

  constructor(private readonly log: LogBuilder) {}

  open({ name }: XmlElement): void {
    if (name === "placemark") [this.#stamp, this.#point] = ["", null];
    if (name === "track") checkLimit(FIXES, this.#tracks.push({ times: [], places: [], isClosed: false }));
  }

  close({ name, text, row, parent }: XmlElement): void {
    const track = this.#tracks.at(-1);
    if (track && name === "track") track.isClosed = true;
    else if (track && parent?.name === "track") this.#extend(track, name, text, row);
    else if (name === "when" && parent?.name === "timestamp" && parent.parent?.name === "placemark") this.#stamp = text;
    else if (name === "coordinates" && parent?.name === "point") {
      const [location = null] = kmlCoordinates(text);
      this.#point = { location, row };
    } else if (name === "linestring" || name === "polygon") this.log.findings.skip(CAUSES.untimedShape, row);
    else if (name === "placemark" && this.#point) this.log.add({ ...this.#point, time: this.#stamp, isLoose: true });
  }

  async finish(): Promise<void> {
    const pacer = new Pacer();
    for (const { times, places, isClosed } of this.#tracks) {
      // Where one is missing from a whole track, nothing says which, and every later pair would be wrong.
      const isPaired = !isClosed || times.length === places.length || times.length === 0;
      for (const [index, { location, row }] of places.entries()) {
        if (isPaired) this.log.add({ location, row, time: times[index] ?? "" });
        else this.log.findings.skip(CAUSES.unpaired, row);
        if (pacer.isDue) await pacer.rest();
      }
    }
  }

  #extend(track: Track, name: string, text: string, row: number): void {
    if (name === "when") {
      checkLimit(FIXES, ++this.#timeCount);
      track.times.push(text);
    } else if (name === "coord") {
      checkLimit(FIXES, ++this.#placeCount);
      track.places.push({ location: locationOfKmlCoord(text), row });
    }
  }
}
