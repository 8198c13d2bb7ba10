import react from "@vitejs/plugin-react";
import { defineConfig, normalizePath } from "vite";
import { sharedMapLibre } from "./shared-maplibre.ts";

/** Puts each translation in one file. The texts that src/language/catalogue.ts needs at once stay in the first load. */
function translationChunkOf(moduleId: string): string | undefined {
  const [, language, file = ""] =
    /\/locales\/([^/]+)\/(?:screens\/)?([^/]+)\.json$/.exec(normalizePath(moduleId)) ?? [];
  const isInFirstLoad = language === "en" || ["language", "status", "alert-templates"].includes(file);
  return language && !isInFirstLoad ? `language-${language}` : undefined;
}

export default defineConfig({
  root: import.meta.dirname,
  plugins: [react(), sharedMapLibre()],
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: {
      output: { codeSplitting: { groups: [{ debugName: "translations", name: translationChunkOf }] } },
    },
  },
  // The proxy serves `vite apps/web` beside a running server. It keeps the Host header, because the server's origin
  // check compares with it.
  server: { proxy: { "/api": { target: "http://127.0.0.1:4112", ws: true, changeOrigin: false } } },
});
