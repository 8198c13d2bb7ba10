import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { sharedMapLibre } from "./shared-maplibre.ts";

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react(), sharedMapLibre()],
  build: { outDir: "../../dist/web", emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  // For `vite apps/web` beside a running server. The Host header is kept, since the origin check compares with it.
  server: { proxy: { "/api": { target: "http://127.0.0.1:4112", ws: true, changeOrigin: false } } },
});
