import { type Briefing, type PicturePart, partsOfPicture } from "@gripboard/contract";
import { Badge, Stack, Textarea } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { titleOfPart } from "../../../features/incidents/title-of-part.ts";
import { useSession } from "../../../session/session.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { combineTexts } from "../../../ui/combine-edits.ts";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { Hint, Section } from "../../../ui/Section.tsx";
import { Age, useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { TextDiff } from "./TextDiff.tsx";
import { useLastRead } from "./unread.ts";

export function BriefingTab() {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const { user } = useSession();
  const { seenId = Number.POSITIVE_INFINITY, markRead } = useLastRead();
  const written = partsOfPicture(incident);
  const ownPart: PicturePart = {
    key: String(user.id),
    part: "partner",
    partnerId: user.id,
    partner: user.name,
    versions: [],
  };
  const lacksOwn = user.role === "partner" && !written.some(({ key }) => key === ownPart.key);
  const parts = [...written, ...(lacksOwn ? [ownPart] : [])].map((part) => ({
    part,
    seen: part.versions.findLast(({ id, author }) => id <= seenId || author === user.name),
  }));
  return (
    <>
      {parts.map((each) => (
        <Part key={each.part.key} {...each} />
      ))}
      {parts.some(({ seen, part }) => seen !== part.versions.at(-1)) && (
        <Notice button={t("briefing.markRead")} onClick={markRead}>
          {t("briefing.marked")}
        </Notice>
      )}
    </>
  );
}

function Part({ part, seen }: { part: PicturePart; seen: Briefing | undefined }) {
  const { t } = useTranslation();
  const { mayCoordinate } = useIncidentContext();
  const isOwn = useSession().user.id === part.partnerId;
  const { versions } = part;
  const title = titleOfPart(part, t);
  const newest = versions.at(-1);
  // A part that is new to the reader is compared with the version that was first on their screen.
  const [firstShown, setFirstShown] = useState(newest);
  if (newest && !firstShown) setFirstShown(newest);
  const baseline = seen ?? versions.find(({ id }) => id === firstShown?.id);
  const isChanged = baseline !== undefined && baseline !== newest;
  const tools = (
    <>
      {seen !== newest && <Badge size="sm">{t(isChanged ? "briefing.changed" : "briefing.new")}</Badge>}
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
      {(mayCoordinate || isOwn) && (
        <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${title}`} wide>
          {(close) => <Editor part={part} onClose={close} />}
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title={title} tools={tools}>
      {newest && <TextDiff before={(baseline ?? newest).text} text={newest.text} />}
      <Hint>
        {newest ? (
          <>
            {newest.author} · <Age of={newest.observedAt} />
          </>
        ) : (
          t(`briefing.hints.${part.part}`)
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

function Editor({ part, onClose }: { part: PicturePart; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const newest = part.versions.at(-1);
  const form = useForm(
    `briefing #${incident.id} ${part.key}`,
    { text: newest?.text ?? "" },
    { isEdit: true, combine: { text: combineTexts }, onDone: onClose },
  );
  const { values, text } = form;
  return (
    <CommandForm
      route="writeBriefing"
      timeLabel={false}
      request={() => ({
        params,
        body: { part: part.part, partnerId: part.partnerId ?? undefined, ...values, basedOnId: newest?.id ?? null },
      })}
      form={form}
    >
      <Textarea
        label={titleOfPart(part, t)}
        description={t(`briefing.hints.${part.part}`)}
        {...text("text")}
        maxLength={10_000}
        autosize
        minRows={6}
        data-autofocus
      />
    </CommandForm>
  );
}
