import { admin } from "./nl/admin.ts";
import { desk } from "./nl/desk.ts";
import { field } from "./nl/field.ts";
import { problems } from "./nl/problems.ts";
import { shell } from "./nl/shell.ts";

export const nl = { ...shell, ...desk, ...admin, ...field, ...problems };
