import { type Briefing, type BriefingPart, briefingPart, type Id } from "@gripboard/contract";
import { Badge, Stack, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { versionsOf } from "../../../features/incidents/briefing-versions.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useSession } from "../../../session/session.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { Hint, Section } from "../../../ui/Section.tsx";
import { Age, useTimeFormat } from "../../../ui/time.tsx";
import { useFields } from "../../../ui/useFields.ts";
import { TextDiff } from "./TextDiff.tsx";
import { useLastRead } from "./unread.ts";

export function BriefingTab() {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const { name } = useSession().user;
  const { seenId = Number.POSITIVE_INFINITY, markRead } = useLastRead();
  const parts = briefingPart.options.map((part) => {
    const versions = versionsOf(incident, part);
    return { part, versions, seen: versions.findLast(({ id, author }) => id <= seenId || author === name) };
  });
  return (
    <>
      {parts.map((each) => (
        <Part key={each.part} {...each} />
      ))}
      {parts.some(({ seen, versions }) => seen !== versions.at(-1)) && (
        <Notice button={t("briefing.markRead")} onClick={markRead}>
          {t("briefing.marked")}
        </Notice>
      )}
    </>
  );
}

function Part({ part, versions, seen }: { part: BriefingPart; versions: Briefing[]; seen: Briefing | undefined }) {
  const { t } = useTranslation();
  const { mayCoordinate } = useIncidentContext();
  const title = t(`briefing.parts.${part}`);
  const newest = versions.at(-1);
  const tools = (
    <>
      {seen !== newest && <Badge size="sm">{t(seen ? "briefing.changed" : "briefing.new")}</Badge>}
      {versions.length > 1 && (
        <DialogButton
          label={t("briefing.versions", { count: versions.length })}
          title={`${t("briefing.history")}: ${title}`}
          variant="subtle"
          wide
        >
          {() => <Versions versions={versions} />}
        </DialogButton>
      )}
      {mayCoordinate && (
        <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${title}`} wide>
          {(close) => <Editor part={part} versions={versions} onClose={close} />}
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title={title} tools={tools}>
      {newest && <TextDiff before={(seen ?? newest).text} text={newest.text} />}
      <Hint>
        {newest ? (
          <>
            {newest.author} · <Age of={newest.observedAt} />
          </>
        ) : (
          t(`briefing.hints.${part}`)
        )}
      </Hint>
    </Section>
  );
}

function Versions({ versions }: { versions: Briefing[] }) {
  const { compactTime } = useTimeFormat();
  return (
    <Stack>
      {versions
        .map(({ id, text, author, observedAt }, index) => (
          <Section key={id} title={joinDetails(compactTime(observedAt), author)}>
            <TextDiff before={versions[index - 1]?.text ?? text} text={text} />
          </Section>
        ))
        .reverse()}
    </Stack>
  );
}

function Editor({ part, versions, onClose }: { part: BriefingPart; versions: Briefing[]; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const newest = versions.at(-1);
  const initial: { text: string; basedOnId: Id | null } = { text: newest?.text ?? "", basedOnId: newest?.id ?? null };
  const { values, text, update, done } = useFields(`briefing ${incident.id} ${part}`, initial, onClose);
  const basis = versions.find(({ id }) => id === values.basedOnId);
  return (
    <CommandForm
      route="writeBriefing"
      timeLabel={false}
      request={() => ({ params, body: { part, ...values } })}
      onDone={done}
    >
      <Textarea
        label={t(`briefing.parts.${part}`)}
        description={t(`briefing.hints.${part}`)}
        {...text("text")}
        maxLength={10_000}
        autosize
        minRows={6}
        data-autofocus
      />
      {newest && newest !== basis && (
        <>
          <Notice button={t("briefing.taken")} onClick={() => update({ basedOnId: newest.id })}>
            {t("briefing.meanwhile", { name: newest.author })}
          </Notice>
          <TextDiff before={basis?.text ?? ""} text={newest.text} />
        </>
      )}
    </CommandForm>
  );
}
