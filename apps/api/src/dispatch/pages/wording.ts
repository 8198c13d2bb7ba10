import { ANSWER_MINUTES, isOrder, type Labels, labelIn, type PageAction } from "@gripboard/contract";
import { loadWording } from "../../platform/wording.ts";
import type { PageSubject } from "./queries.ts";

/* A lock screen shows these words to whoever holds the phone, so they name no address, person or complaint. */

const { languages, say } = loadWording("pages.json");

function titleOf(subject: PageSubject, language: string, exercise: boolean): string {
  const { reason, messageKind, what } = subject;
  const key = messageKind && isOrder(messageKind) ? messageKind : reason;
  const title = say(language, key, { ...subject, what: what && labelIn(what, language).split(":")[0] });
  return exercise ? `${say(language, "exercise")} ${title}` : title;
}

export const titlesOf = (subject: PageSubject, exercise: boolean): Labels => ({
  en: titleOf(subject, "en", exercise),
  ...Object.fromEntries(languages.map((language) => [language, titleOf(subject, language, exercise)])),
});

/** A message has no button on the notification, because it must be read before it is acknowledged. */
export function wordingOf(subject: PageSubject, language: string, exercise: boolean) {
  const title = titleOf(subject, language, exercise);
  const { reason } = subject;
  if (reason !== "assignment" && reason !== "convening") return { title, body: say(language, "open"), actions: [] };
  const [, minutes] = ANSWER_MINUTES[reason];
  const actions: PageAction[] = [
    { title: say(language, "coming", { minutes }), body: { answer: "coming", minutes } },
    { title: say(language, "notComing"), body: { answer: "not-coming" } },
  ];
  return { title, body: say(language, "canYouCome"), actions };
}

export const someoneMissingIn = (language: string): string => say(language, "someoneMissing");
