import { teamStatus } from "@gripboard/contract";
import {
  CALL_COLOUR,
  NEUTRAL_COLOUR,
  type SignLook,
  STATUS_COLOURS,
  STOCK_COLOUR,
  strokesOf,
} from "../../ui/symbols.ts";

/* Markers are drawn when the map first asks for them. An image's name says what it shows: `team/fire/en-route`. */

export const PIXEL_RATIO = 2;

type Pen = OffscreenCanvasRenderingContext2D;

const WHITE = "#ffffff";

function shape(pen: Pen, fill: string, edge: string, edgePx: number, trace: () => void): void {
  pen.beginPath();
  trace();
  Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: edgePx, lineJoin: "round" });
  pen.fill();
  pen.stroke();
}

function icon(pen: Pen, name: string, colour: string, sizePx: number, x = 0, y = 0): void {
  pen.save();
  pen.translate(x - sizePx / 2, y - sizePx / 2);
  pen.scale(sizePx / 24, sizePx / 24);
  Object.assign(pen, { strokeStyle: colour, lineWidth: sizePx < 12 ? 3.2 : 2.3, lineCap: "round", lineJoin: "round" });
  for (const stroke of strokesOf(name)) pen.stroke(new Path2D(stroke));
  pen.restore();
}

function lettered(pen: Pen, { sign, colour, filled }: SignLook, trace: () => void): void {
  const [ground, ink] = filled ? [colour, WHITE] : [WHITE, colour];
  shape(pen, ground, ink, 1.8, trace);
  Object.assign(pen, { fillStyle: ink, font: 'bold 13px "Inter Variable", sans-serif', textAlign: "center" });
  pen.fillText(sign, 0, 4.5);
}

const colourOf = (status = "") => STATUS_COLOURS[teamStatus.catch("out-of-service").parse(status)];

/** Each marker is drawn around the centre of a square of `sizePx`. */
const MARKERS: Record<string, { sizePx: number; draw(pen: Pen, parts: string[]): void }> = {
  team: {
    sizePx: 30,
    draw(pen, [service = "", status = ""]) {
      const colour = colourOf(status);
      shape(pen, colour, WHITE, 1.5, () => pen.arc(0, 0, 10.5, 0, 2 * Math.PI));
      icon(pen, service, WHITE, 14);
      shape(pen, WHITE, colour, 1, () => pen.arc(8.5, 8.5, 5.5, 0, 2 * Math.PI));
      icon(pen, status, colour, 8, 8.5, 8.5);
    },
  },
  heading: {
    sizePx: 42,
    draw(pen, [status]) {
      shape(pen, colourOf(status), WHITE, 1.2, () => {
        pen.moveTo(0, -19.5);
        pen.lineTo(7, -9);
        pen.lineTo(-7, -9);
        pen.closePath();
      });
    },
  },
  // An incident's marker is solid while it waits for a team. Once it has one, it is filled with the map's background
  // colour.
  incident: {
    sizePx: 38,
    draw(pen, [name = "", colour = NEUTRAL_COLOUR, ground]) {
      pen.rotate(Math.PI / 4);
      shape(pen, ground ?? colour, ground ? colour : WHITE, 2.2, () => pen.roundRect(-11.5, -11.5, 23, 23, 4));
      pen.rotate(-Math.PI / 4);
      icon(pen, name, ground === WHITE ? colour : WHITE, 16);
    },
  },
  // A closure looks like the road sign for "no entry".
  closure: {
    sizePx: 24,
    draw(pen) {
      shape(pen, "#cf222e", WHITE, 1.5, () => pen.arc(0, 0, 10, 0, 2 * Math.PI));
      shape(pen, WHITE, WHITE, 1, () => pen.rect(-6, -1.5, 12, 3));
    },
  },
  plot: {
    sizePx: 28,
    draw(pen, [name = "", colour = NEUTRAL_COLOUR]) {
      shape(pen, colour, WHITE, 1.5, () => pen.roundRect(-12, -12, 24, 24, 5));
      icon(pen, name, WHITE, 18);
    },
  },
  complaint: {
    sizePx: 24,
    draw(pen, [name = ""]) {
      shape(pen, WHITE, CALL_COLOUR, 1.8, () => pen.arc(0, 0, 10, 0, 2 * Math.PI));
      icon(pen, name, CALL_COLOUR, 13);
    },
  },
  sign: {
    sizePx: 26,
    draw: (pen, [sign = "", colour = NEUTRAL_COLOUR, filled]) =>
      lettered(pen, { sign, colour, filled: Boolean(filled) }, () => pen.arc(0, 0, 10.5, 0, 2 * Math.PI)),
  },
  cluster: {
    sizePx: 40,
    draw(pen, [sign = ""]) {
      shape(pen, STOCK_COLOUR, WHITE, 1.5, () => pen.roundRect(-10, -16, 26, 24, 5));
      lettered(pen, { sign, colour: STOCK_COLOUR, filled: true }, () => pen.roundRect(-14, -12, 28, 24, 5));
    },
  },
  sector: {
    sizePx: 28,
    draw: (pen, [sign = "", filled]) =>
      lettered(pen, { sign, colour: "#1c64c8", filled: Boolean(filled) }, () => pen.roundRect(-12, -9, 24, 18, 2)),
  },
  // The arrow points east, because MapLibre aligns that direction with the line.
  arrow: {
    sizePx: 20,
    draw(pen, [colour = NEUTRAL_COLOUR]) {
      shape(pen, colour, WHITE, 1, () => {
        pen.moveTo(8, 0);
        pen.lineTo(-7, 7.5);
        pen.lineTo(-3.5, 0);
        pen.lineTo(-7, -7.5);
        pen.closePath();
      });
    },
  },
  selection: {
    sizePx: 52,
    draw: (pen) => shape(pen, "#4286dd40", "#4286dd", 2, () => pen.arc(0, 0, 23, 0, 2 * Math.PI)),
  },
  place: {
    sizePx: 20,
    draw(pen, [type = ""]) {
      const name = type.replace(/^station-/, "");
      const half = name === "hydrant" ? 6.5 : 9;
      shape(pen, "#6b7583", "#6b7583", 1, () => pen.roundRect(-half, -half, half * 2, half * 2, 3));
      icon(pen, name, WHITE, half * 1.5);
    },
  },
};

export const signImage = ({ sign, colour, filled }: SignLook): string => `sign/${sign}/${colour}/${filled || ""}`;

export function drawMarker(name: string): ImageData | undefined {
  const [kind = "", ...parts] = name.split("/");
  const marker = MARKERS[kind];
  if (!marker) return undefined;
  const pixels = marker.sizePx * PIXEL_RATIO;
  const pen = new OffscreenCanvas(pixels, pixels).getContext("2d");
  if (!pen) return undefined;
  pen.setTransform(PIXEL_RATIO, 0, 0, PIXEL_RATIO, pixels / 2, pixels / 2);
  marker.draw(pen, parts);
  return pen.getImageData(0, 0, pixels, pixels);
}
