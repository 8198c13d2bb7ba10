const DIST = new URL(import.meta.url.endsWith(".ts") ? "../../../../dist/" : "./", import.meta.url);

/** A file of the build. Tests that run the source use these too, since compiling it in each thread takes seconds. */
export const builtFile = (name: string): URL => new URL(name, DIST);
