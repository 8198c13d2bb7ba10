import { join } from "node:path";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { sharedMapLibre } from "./shared-maplibre.ts";

/** As in `docs/limits.md`. */
const OLDEST_BROWSERS = ["chrome111", "edge111", "firefox128", "safari16.4", "ios16.4"];

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react(), sharedMapLibre()],
  // A `codeSplitting` group would stop Rolldown from merging shared modules, and split the first load into 70 files.
  build: {
    target: OLDEST_BROWSERS,
    rolldownOptions: { input: ["index.html", "locate.html"].map((page) => join(import.meta.dirname, page)) },
    outDir: "../../dist/web",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
  },
  // The proxy serves `vite apps/web` beside a running server. It keeps the Host header, because the server's origin
  // check compares with it.
  server: { proxy: { "/api": { target: "http://127.0.0.1:4112", ws: true, changeOrigin: false } } },
});
