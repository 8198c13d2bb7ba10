/* Lets a worker thread run the source, as in tests. On Node 20, `--import tsx` does nothing outside the main thread. */
import { register } from "tsx/esm/api";

register();
