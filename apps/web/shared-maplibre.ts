import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { normalizePath, type Plugin } from "vite";

const SOURCE = join(dirname(createRequire(import.meta.url).resolve("maplibre-gl/package.json")), "src");

const WORKER_URL = "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
const OWN_WORKER_URL = "\0maplibre-worker-url";

const nameOf = (moduleIds: string[]) =>
  moduleIds.some((id) => normalizePath(id).startsWith(normalizePath(SOURCE))) ? "maplibre" : "[name]";

/**
 * MapLibre's two bundles, for the page and for its worker, each hold the same 100 kB. Built from its source, they share
 * that part. The package doesn't promise this layout, so its version is pinned.
 */
export const sharedMapLibre = (): Plugin => ({
  name: "shared-maplibre",
  apply: "build",
  enforce: "pre",
  config: () => ({
    build: {
      rolldownOptions: { output: { chunkFileNames: ({ moduleIds }) => `assets/${nameOf(moduleIds)}-[hash].js` } },
    },
    // Its classes expect a field without a value to be a type only.
    oxc: { assumptions: { setPublicClassFields: true }, typescript: { removeClassFieldsWithoutInitializer: true } },
  }),
  resolveId(id) {
    if (id === "maplibre-gl") return join(SOURCE, "index.ts");
    return id === WORKER_URL ? OWN_WORKER_URL : null;
  },
  load(id) {
    if (id !== OWN_WORKER_URL) return null;
    const worker = this.emitFile({ type: "chunk", id: join(SOURCE, "source/worker.ts") });
    return `export default import.meta.ROLLUP_FILE_URL_${worker};`;
  },
});
