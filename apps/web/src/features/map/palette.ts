/** The map's colours are muted, so that the colours of priority and status stand out. */
const LIGHT = {
  ground: "#f2f1ec",
  residential: "#ebe9e4",
  industrial: "#e5e2e4",
  farmland: "#eef0e3",
  grass: "#dfe9d4",
  forest: "#cfdfc6",
  water: "#bfd6e4",
  building: "#d8d4cc",
  street: "#ffffff",
  streetEdge: "#d3d0c8",
  major: "#fbf0cf",
  majorEdge: "#d4c392",
  path: "#b9b4a8",
  rail: "#9a9ca3",
  text: "#4a505a",
  faintText: "#6c727c",
  waterText: "#46708c",
  halo: "#ffffff",
  markerText: "#161b22",
  route: "#1c64c8",
  danger: "#cf222e",
  covered: "#2f9e57",
  /** How much the colours of drawings are lightened to be visible on this background. */
  lightenBy: 0,
};

export type Palette = typeof LIGHT;

const DARK: Palette = {
  ground: "#191d22",
  residential: "#1e2228",
  industrial: "#23242c",
  farmland: "#1a1f20",
  grass: "#1c2823",
  forest: "#1b2d24",
  water: "#172c3e",
  building: "#2c313a",
  street: "#3b424d",
  streetEdge: "#15181d",
  major: "#5c5a50",
  majorEdge: "#15181d",
  path: "#454c56",
  rail: "#626a76",
  text: "#b4bcc8",
  faintText: "#8f98a6",
  waterText: "#7aa3c2",
  halo: "#14181e",
  markerText: "#f2f5f9",
  route: "#6ba0e8",
  danger: "#ff6b6b",
  covered: "#3fae68",
  lightenBy: 0.4,
};

export const PALETTES = { light: LIGHT, dark: DARK };

/** Without a glyph server MapLibre draws from the page's fonts, and takes the weight from the first name. */
export const FONT = {
  regular: ["Inter Regular", "Inter Variable"],
  medium: ["Inter Medium", "Inter Variable"],
  bold: ["Inter Bold", "Inter Variable"],
};

export const textPaint = ({ markerText, halo }: Palette) => ({
  "text-color": markerText,
  "text-halo-color": halo,
  "text-halo-width": 1.8,
});
