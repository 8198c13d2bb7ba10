import { PROBLEMS } from "@gripboard/contract";
import { admin } from "./en/admin.ts";
import { desk } from "./en/desk.ts";
import { field } from "./en/field.ts";
import { shell } from "./en/shell.ts";

/** The server's own sentences are the English ones. */
const problems = Object.fromEntries(Object.entries(PROBLEMS).map(([code, [, detail]]) => [code, detail]));

export const en = { ...shell, ...desk, ...admin, ...field, problems };
