import { PROBLEMS } from "@gripboard/contract";
import { admin } from "./en/admin.ts";
import { analysis } from "./en/analysis.ts";
import { command } from "./en/command.ts";
import { desk } from "./en/desk.ts";
import { field } from "./en/field.ts";
import { hazmat } from "./en/hazmat.ts";
import { imports } from "./en/imports.ts";
import { journal } from "./en/journal.ts";
import { past } from "./en/past.ts";
import { plans } from "./en/plans.ts";
import { records } from "./en/records.ts";
import { regions } from "./en/regions.ts";
import { shell } from "./en/shell.ts";
import { situation } from "./en/situation.ts";

/** The server's own sentences are the English ones. */
const problems = Object.fromEntries(Object.entries(PROBLEMS).map(([code, [, detail]]) => [code, detail]));

export const en = {
  ...shell,
  ...desk,
  ...analysis,
  ...past,
  ...situation,
  ...command,
  ...hazmat,
  ...plans,
  ...journal,
  ...admin,
  ...field,
  ...regions,
  ...records,
  ...imports,
  problems,
};
