import { MESSAGES, PROBLEMS } from "@gripboard/contract";
import fieldMessages from "../../../../locales/en/messages/fields.json" with { type: "json" };
import fileMessages from "../../../../locales/en/messages/files.json" with { type: "json" };
import importMessages from "../../../../locales/en/messages/imports.json" with { type: "json" };
import admin from "../../../../locales/en/screens/admin.json";
import alertTemplates from "../../../../locales/en/screens/alert-templates.json";
import analysis from "../../../../locales/en/screens/analysis.json";
import command from "../../../../locales/en/screens/command.json";
import contact from "../../../../locales/en/screens/contact.json";
import coordination from "../../../../locales/en/screens/coordination.json";
import desk from "../../../../locales/en/screens/desk.json";
import field from "../../../../locales/en/screens/field.json";
import hazmat from "../../../../locales/en/screens/hazmat.json";
import imports from "../../../../locales/en/screens/imports.json";
import journal from "../../../../locales/en/screens/journal.json";
import language from "../../../../locales/en/screens/language.json";
import outside from "../../../../locales/en/screens/outside.json";
import past from "../../../../locales/en/screens/past.json";
import plans from "../../../../locales/en/screens/plans.json";
import privacy from "../../../../locales/en/screens/privacy.json";
import records from "../../../../locales/en/screens/records.json";
import regions from "../../../../locales/en/screens/regions.json";
import shell from "../../../../locales/en/screens/shell.json";
import situation from "../../../../locales/en/screens/situation.json";
import status from "../../../../locales/en/screens/status.json";

/** English has no problems.json, because the contract holds the English text of each problem. */
const problems = Object.fromEntries(Object.entries(PROBLEMS).map(([code, [, detail]]) => [code, detail]));

/** The API's own wording is fixed, since programs may read it. These files reword what would puzzle a person. */
const messages = { ...MESSAGES, ...fieldMessages, ...fileMessages, ...importMessages };

/** The English texts. The files are imported by name, so that the type checker knows every key. */
export const english = {
  ...admin,
  ...alertTemplates,
  ...analysis,
  ...command,
  ...contact,
  ...coordination,
  ...desk,
  ...field,
  ...hazmat,
  ...imports,
  ...journal,
  ...language,
  ...outside,
  ...past,
  ...plans,
  ...privacy,
  ...records,
  ...regions,
  ...shell,
  ...situation,
  ...status,
  problems,
  messages,
};
