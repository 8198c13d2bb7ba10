import type { DrawingIcon } from "@gripboard/contract";

const dot = (x: number, y: number) => `M${x} ${y}v.01`;
const ring = (x: number, y: number, r: number) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Gripboard's own symbols for the shared map, as strokes on a grid of 24. */
export const SYMBOL_ICONS: Record<DrawingIcon | "smoke" | "smell" | "breathing" | "camera", string[]> = {
  "gas-leak": [
    "M3 20h7M14 20h7",
    "M12 18v-4",
    "M7.5 13a3.2 3.2 0 0 1 .3-6.4a4.4 4.4 0 0 1 8.4 0a3.2 3.2 0 0 1 .3 6.4z",
  ],
  fire: ["M11 3c1 4 7 6 7 12a6 6 0 0 1-12 0c0-2 .8-3.6 2-5l2 2.5c1.5-3 1.5-6 1-9.5z"],
  "damaged-building": ["M3 21h18", "M5 21V4h6l-1 4l4 2l2-2l3 3v10", "M12 13l-2 3l3 2l-1 3"],
  "damaged-infrastructure": ["M2 8h7l2 4", "M22 8h-6l-2 3", "M5 8v8M19 8v8", "M2 20q2.5-2 5 0t5 0t5 0t5 0"],
  "blocked-road": [ring(12, 12, 9), "M7 12h10"],
  "route-in": ["M3 12h12", "M11 7l5 5l-5 5", "M20 5v14"],
  "route-out": ["M8 12h13", "M16 7l5 5l-5 5", "M4 5v14"],
  "traffic-direction": ["M7 21v-8a4 4 0 0 1 4-4h9", "M16 4l5 5l-5 5"],
  cordon: ["M4 5v15M20 5v15", "M4 7q8 4 16 0M4 13q8 4 16 0", "M10 9l-1 5M15 9l-1 6"],
  "command-post": ["M7 21V3", "M7 4h13l-3.5 4.5l3.5 4.5H7", "M3 21h8"],
  "staging-area": ["M3 5h18", "M3 5v14M9 5v14M15 5v14M21 5v14", dot(6, 12), dot(12, 12)],
  decontaminate: ["M12 2v3", "M6 11a6 6 0 0 1 12 0z", "M8 15l-1 5M12 15v6M16 15l1 5"],
  shelter: ["M2 11l10-8l10 8", ring(12, 12, 2), "M7 21a5 4 0 0 1 10 0"],
  treatment: ["M2 10l10-7l10 7", "M12 11v10M7 16h10"],
  relief: ["M4 9h16v11H4z", "M4 9l3-5h10l3 5", "M10 13h4"],
  morgue: ["M9 3h6l3 5l-3 13H9L6 8z", "M10 9h4"],
  water: ["M12 3l5.2 8.5a6.1 6.1 0 1 1-10.4 0z"],
  helicopter: [ring(12, 12, 9), "M9 8v8M15 8v8M9 12h6"],
  warning: ["M12 3l10 17H2z", "M12 10v4", dot(12, 17)],
  marker: [ring(12, 12, 7), dot(12, 12)],
  line: ["M3 18l6-10l6 8l6-10"],
  area: ["M4 8l9-4l7 6l-3 10L6 18z"],
  label: ["M5 8V5h14v3", "M12 5v14M9 19h6"],
  entrance: ["M10 7V3h11v18H10v-4", "M2 12h13", "M12 8.5l3.5 3.5l-3.5 3.5"],
  door: ["M6 21V3h12v18", "M3 21h18", dot(14.5, 12)],
  lift: ["M4 3h16v18H4z", "M9 10l3-3l3 3M9 14l3 3l3-3"],
  barrier: ["M5 21V8", "M5 9h16v4H5", "M11 9l-1 4M17 9l-1 4", "M2 21h6"],
  bollard: ["M9 21V7a3 3 0 0 1 6 0v14", "M9 11h6", "M5 21h14"],
  key: [ring(7, 12, 4), "M11 12h10v4M17 12v3"],
  "key-tube": [ring(12, 12, 9), ring(12, 9.5, 2), "M12 12v5"],
  valve: ["M3 10v10l18-10v10z", "M12 15V5M8 5h8"],
  electricity: ["M14 2L5 14h6l-1 8l9-12h-6z"],
  substance: ["M12 2l10 10l-10 10L2 12z", "M12 8v5", dot(12, 16)],
  camera: ["M3 8h4l2-3h6l2 3h4v11H3z", ring(12, 13, 3.2)],
  smoke: ["M7 21c-4-6 4-11 0-18", "M12 21c-4-6 4-11 0-18", "M17 21c-4-6 4-11 0-18"],
  smell: ["M11 3c0 6-7 10-7 13q0 2 5 2l1 3", "M15 10q2-2 3.5 0t3.5 0", "M15 15q2-2 3.5 0t3.5 0"],
  breathing: ["M12 3v8l-2 2M12 11l2 2", "M9 8C4 9 3 15 3 20q6 0 6-4z", "M15 8c5 1 6 7 6 12q-6 0-6-4z"],
};
