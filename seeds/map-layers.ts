const PDOK = "https://service.pdok.nl";

const topographic = (style: string) => `${PDOK}/brt/achtergrondkaart/wmts/v2_0/${style}/EPSG:3857/{z}/{x}/{y}.png`;

/** The Dutch national layers need the internet, so they are off until an administrator switches them on. */
export const mapLayers = [
  { name: "PDOK topografie", url: topographic("standaard") },
  { name: "PDOK topografie, grijs", url: topographic("grijs") },
  { name: "PDOK topografie, pastel", url: topographic("pastel") },
  { name: "PDOK luchtfoto", url: `${PDOK}/hwh/luchtfotorgb/wmts/v1_0/Actueel_orthoHR/EPSG:3857/{z}/{x}/{y}.jpeg` },
].map((layer) => ({ ...layer, credit: "Kadaster", minZoom: 6, maxZoom: 19, active: false }));
