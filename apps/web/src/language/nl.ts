import { admin } from "./nl/admin.ts";
import { analysis } from "./nl/analysis.ts";
import { command } from "./nl/command.ts";
import { desk } from "./nl/desk.ts";
import { field } from "./nl/field.ts";
import { hazmat } from "./nl/hazmat.ts";
import { imports } from "./nl/imports.ts";
import { journal } from "./nl/journal.ts";
import { past } from "./nl/past.ts";
import { plans } from "./nl/plans.ts";
import { problems } from "./nl/problems.ts";
import { records } from "./nl/records.ts";
import { regions } from "./nl/regions.ts";
import { shell } from "./nl/shell.ts";
import { situation } from "./nl/situation.ts";

export const nl = {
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
  ...problems,
};
