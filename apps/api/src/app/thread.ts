/* The entry of each worker thread. Loading the routes defines every task. */
import "./routes.ts";

export { runTask } from "../platform/threads/run-task.ts";
