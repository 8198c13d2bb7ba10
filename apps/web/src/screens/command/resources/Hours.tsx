import type { Id } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { Text, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { replayQueryOf } from "../../../live/replay.ts";
import { useLive } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useRead } from "../../../server/useRead.ts";
import { useSession } from "../../../session/session.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { formatMinutes } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { PersonPicker } from "../controls/pickers.tsx";

export function Hours() {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, params, mayDispatch } = useIncidentContext();
  const minuteMs = useNow(60);
  const asKnown = useLive(({ frame }) => frame?.asKnown);
  const query = useRead(
    "getHours",
    { params, query: replayQueryOf({ atMs: asKnown === undefined ? null : minuteMs, asKnown: Boolean(asKnown) }) },
    { everyMs: 30_000, keepPrevious: true },
  );
  const span = (hours: number) => formatMinutes(hours * HOUR_MS, t);
  const worked = (hours: number) => (
    <Text span inherit fw={650} c="var(--mantine-color-text)" className="figures">
      {span(hours)}
    </Text>
  );
  const workLog = incident.notes.filter(({ kind, text }) => kind === "work" && text);
  const notesOn = (isAbout: (userId: Id | null) => boolean) =>
    workLog
      .flatMap(({ userId, observedAt, text }) => (isAbout(userId) ? `${compactTime(observedAt)} ${text}` : []))
      .join("\n");
  const tools = mayDispatch && (
    <DialogButton label={t("hours.addNote")} title={t("hours.addNote")}>
      {(close) => <WorkForm onClose={close} />}
    </DialogButton>
  );
  return (
    <Loaded query={query}>
      {({ people, departments }) => {
        const others = notesOn((id) => !people.some(({ userId }) => userId === id));
        return (
          <>
            <Section title={t("hours.byPerson")} tools={tools}>
              <Rows empty={t("hours.none")}>
                {[
                  ...people.map(({ userId, name, hours }) => (
                    <Row key={userId} title={name} detail={notesOn((id) => id === userId)} aside={worked(hours)} />
                  )),
                  ...(others ? [<Row key="others" title={t("hours.others")} detail={others} />] : []),
                ]}
              </Rows>
            </Section>
            <Section title={t("hours.byDepartment")}>
              <Rows empty={t("hours.none")}>
                {departments.map(({ departmentId, name, hours, unnamedHours }) => (
                  <Row
                    key={departmentId}
                    title={name ?? t("hours.noDepartment")}
                    detail={unnamedHours > 0 && t("hours.unnamed", { span: span(unnamedHours) })}
                    aside={worked(hours)}
                  />
                ))}
              </Rows>
            </Section>
          </>
        );
      }}
    </Loaded>
  );
}

function WorkForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const initial: { userId: Id | null; text: string } = { userId: useSession().user.id, text: "" };
  const form = useForm(`work #${incident.id}`, initial, { onDone: onClose });
  const { values, text, choice } = form;
  return (
    <CommandForm
      route="writeNote"
      request={(observedAt) => ({
        params,
        body: { kind: "work" as const, text: values.text, userId: values.userId ?? undefined, observedAt },
      })}
      form={form}
    >
      <PersonPicker label={t("links.kinds.person")} {...choice("userId")} required />
      <Textarea
        label={t("hours.work")}
        {...text("text")}
        maxLength={10_000}
        autosize
        minRows={2}
        required
        data-autofocus
      />
    </CommandForm>
  );
}
