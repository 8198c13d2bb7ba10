import { teamStatus } from "@gripboard/contract";
import {
  CALL_COLOUR,
  NEUTRAL_COLOUR,
  type ReadingStyle,
  STATUS_COLOURS,
  STOCK_COLOUR,
  strokesOf,
} from "../../ui/symbols.ts";

/* Markers are drawn when the map first asks for them. An image's name says what it shows: `team/fire/en-route`. */

export const PIXEL_RATIO = 2;

type CanvasContext = OffscreenCanvasRenderingContext2D;

const WHITE = "#ffffff";

function drawShape(context: CanvasContext, fill: string, edge: string, edgePx: number, trace: () => void): void {
  context.beginPath();
  trace();
  Object.assign(context, { fillStyle: fill, strokeStyle: edge, lineWidth: edgePx, lineJoin: "round" });
  context.fill();
  context.stroke();
}

function drawIcon(context: CanvasContext, name: string, colour: string, sizePx: number, x = 0, y = 0): void {
  context.save();
  context.translate(x - sizePx / 2, y - sizePx / 2);
  context.scale(sizePx / 24, sizePx / 24);
  Object.assign(context, {
    strokeStyle: colour,
    lineWidth: sizePx < 12 ? 3.2 : 2.3,
    lineCap: "round",
    lineJoin: "round",
  });
  for (const stroke of strokesOf(name)) context.stroke(new Path2D(stroke));
  context.restore();
}

function drawLettered(context: CanvasContext, { sign, colour, filled }: ReadingStyle, trace: () => void): void {
  const background = filled ? colour : WHITE;
  const foreground = filled ? WHITE : colour;
  drawShape(context, background, foreground, 1.8, trace);
  Object.assign(context, {
    fillStyle: foreground,
    font: 'bold 13px "Inter Variable", sans-serif',
    textAlign: "center",
  });
  context.fillText(sign, 0, 4.5);
}

const colourOf = (status = "") => STATUS_COLOURS[teamStatus.catch("out-of-service").parse(status)];

/** Each marker is drawn around the centre of a square of `sizePx`. */
const MARKERS: Record<string, { sizePx: number; draw(context: CanvasContext, parts: string[]): void }> = {
  team: {
    sizePx: 30,
    draw(context, [service = "", status = ""]) {
      const colour = colourOf(status);
      drawShape(context, colour, WHITE, 1.5, () => context.arc(0, 0, 10.5, 0, 2 * Math.PI));
      drawIcon(context, service, WHITE, 14);
      drawShape(context, WHITE, colour, 1, () => context.arc(8.5, 8.5, 5.5, 0, 2 * Math.PI));
      drawIcon(context, status, colour, 8, 8.5, 8.5);
    },
  },
  heading: {
    sizePx: 42,
    draw(context, [status]) {
      drawShape(context, colourOf(status), WHITE, 1.2, () => {
        context.moveTo(0, -19.5);
        context.lineTo(7, -9);
        context.lineTo(-7, -9);
        context.closePath();
      });
    },
  },
  // An incident's marker is solid while it waits for a team. Once it has one, it is filled with the map's background
  // colour.
  incident: {
    sizePx: 38,
    draw(context, [name = "", colour = NEUTRAL_COLOUR, background]) {
      context.rotate(Math.PI / 4);
      drawShape(context, background ?? colour, background ? colour : WHITE, 2.2, () =>
        context.roundRect(-11.5, -11.5, 23, 23, 4),
      );
      context.rotate(-Math.PI / 4);
      drawIcon(context, name, background === WHITE ? colour : WHITE, 16);
    },
  },
  // A closure looks like the road sign for "no entry".
  closure: {
    sizePx: 24,
    draw(context) {
      drawShape(context, "#cf222e", WHITE, 1.5, () => context.arc(0, 0, 10, 0, 2 * Math.PI));
      drawShape(context, WHITE, WHITE, 1, () => context.rect(-6, -1.5, 12, 3));
    },
  },
  closureDirection: {
    sizePx: 24,
    draw(context) {
      drawShape(context, "#cf222e", WHITE, 1.5, () => {
        for (const [x = 0, y = 0] of [
          [0, -10],
          [8, 0],
          [3, 0],
          [3, 10],
          [-3, 10],
          [-3, 0],
          [-8, 0],
        ])
          context.lineTo(x, y);
        context.closePath();
      });
    },
  },
  plot: {
    sizePx: 28,
    draw(context, [name = "", colour = NEUTRAL_COLOUR]) {
      drawShape(context, colour, WHITE, 1.5, () => context.roundRect(-12, -12, 24, 24, 5));
      drawIcon(context, name, WHITE, 18);
    },
  },
  complaint: {
    sizePx: 24,
    draw(context, [name = ""]) {
      drawShape(context, WHITE, CALL_COLOUR, 1.8, () => context.arc(0, 0, 10, 0, 2 * Math.PI));
      drawIcon(context, name, CALL_COLOUR, 13);
    },
  },
  sign: {
    sizePx: 26,
    draw: (context, [sign = "", colour = NEUTRAL_COLOUR, filled]) =>
      drawLettered(context, { sign, colour, filled: Boolean(filled) }, () => context.arc(0, 0, 10.5, 0, 2 * Math.PI)),
  },
  cluster: {
    sizePx: 40,
    draw(context, [sign = ""]) {
      drawShape(context, STOCK_COLOUR, WHITE, 1.5, () => context.roundRect(-10, -16, 26, 24, 5));
      drawLettered(context, { sign, colour: STOCK_COLOUR, filled: true }, () => context.roundRect(-14, -12, 28, 24, 5));
    },
  },
  sector: {
    sizePx: 28,
    draw: (context, [sign = "", filled]) =>
      drawLettered(context, { sign, colour: "#1c64c8", filled: Boolean(filled) }, () =>
        context.roundRect(-12, -9, 24, 18, 2),
      ),
  },
  // The arrow points east, because MapLibre aligns that direction with the line.
  arrow: {
    sizePx: 20,
    draw(context, [colour = NEUTRAL_COLOUR]) {
      drawShape(context, colour, WHITE, 1, () => {
        context.moveTo(8, 0);
        context.lineTo(-7, 7.5);
        context.lineTo(-3.5, 0);
        context.lineTo(-7, -7.5);
        context.closePath();
      });
    },
  },
  selection: {
    sizePx: 52,
    draw: (context) => drawShape(context, "#4286dd40", "#4286dd", 2, () => context.arc(0, 0, 23, 0, 2 * Math.PI)),
  },
  place: {
    sizePx: 20,
    draw(context, [type = ""]) {
      const name = type.replace(/^station-/, "");
      const half = name === "hydrant" ? 6.5 : 9;
      drawShape(context, "#6b7583", "#6b7583", 1, () => context.roundRect(-half, -half, half * 2, half * 2, 3));
      drawIcon(context, name, WHITE, half * 1.5);
    },
  },
};

export const readingImage = ({ sign, colour, filled }: ReadingStyle): string =>
  `sign/${sign}/${colour}/${filled || ""}`;

export function drawMarker(name: string): ImageData | undefined {
  const [kind = "", ...parts] = name.split("/");
  const marker = MARKERS[kind];
  if (!marker) return undefined;
  const pixels = marker.sizePx * PIXEL_RATIO;
  const context = new OffscreenCanvas(pixels, pixels).getContext("2d");
  if (!context) return undefined;
  context.setTransform(PIXEL_RATIO, 0, 0, PIXEL_RATIO, pixels / 2, pixels / 2);
  marker.draw(context, parts);
  return context.getImageData(0, 0, pixels, pixels);
}
