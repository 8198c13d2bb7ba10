import type { Instant, RoomNote } from "@gripboard/contract";
import { Button, Paper, Stack, Textarea } from "@mantine/core";
import { useInfiniteQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useIsPast, useRegionId } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { api } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useMay } from "../../session/session.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { joinDetails } from "../../ui/format.ts";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { Row, Rows, Section } from "../../ui/Section.tsx";
import { TimeField } from "../../ui/TimeField.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { useForm } from "../../ui/useForm.ts";

const PAGE_SIZE = 30;

/** The notes that belong to no incident: those that are `open`, and then what was ticked off or handed over. */
export function RoomLog({ open }: { open: RoomNote[] }) {
  const { t } = useTranslation();
  const region = useRegionId();
  const isPast = useIsPast();
  const nowMs = useNow(10);
  const stored = useInfiniteQuery({
    queryKey: ["listRoomNotes", region],
    queryFn: ({ pageParam, signal }) =>
      api.call("listRoomNotes", { query: { region, limit: PAGE_SIZE, after: pageParam || undefined } }, { signal }),
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
  });
  const done = (stored.data?.pages ?? [])
    .flatMap(({ items }) => items)
    .filter(
      ({ id, doneAt }) => doneAt && (!isPast || Date.parse(doneAt) <= nowMs) && !open.some((note) => note.id === id),
    );

  return (
    <Paper withBorder p="sm">
      <Section title={t("shift.roomLog")}>
        <Stack gap="xs">
          {useMay("dispatch") && <NoteForm />}
          <Rows empty={t(isPast ? "shift.nothing" : "shift.noNotes")}>
            {[...open.toReversed(), ...done].map((note) => (
              <NoteRow key={note.id} note={note} />
            ))}
          </Rows>
          <ErrorAlert error={stored.error} />
          {stored.hasNextPage && (
            <Button variant="subtle" size="compact-sm" onClick={() => stored.fetchNextPage()}>
              {t("incident.older")}
            </Button>
          )}
        </Stack>
      </Section>
    </Paper>
  );
}

function NoteForm() {
  const { t } = useTranslation();
  const regionId = useRegionId();
  const form = useForm<{ text: string; remindAt: Instant | null }>("room note", { text: "", remindAt: null });
  return (
    <CommandForm
      form={form}
      route="writeRoomNote"
      inPage
      timeLabel={false}
      submitLabel={t("common.add")}
      request={() => ({ body: { ...form.values, regionId } })}
    >
      <Textarea label={t("shift.note")} {...form.text("text")} maxLength={10_000} autosize minRows={2} required />
      <TimeField label={t("fields.remindAt")} {...form.choice("remindAt")} />
    </CommandForm>
  );
}

function NoteRow({ note: { id, text, author, observedAt, remindAt, doneAt, doneBy, handover } }: { note: RoomNote }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const finish = useCommand("finishRoomNote");
  const mayFinish = useMay("dispatch") && !doneAt;
  const accepted =
    handover &&
    t(handover.from ? "shift.acceptedFrom" : "shift.acceptedShift", {
      from: handover.from,
      incidents: handover.incidentIds.length,
      notes: handover.noteIds.length,
    });
  return (
    <Row
      title={accepted ?? text}
      past={Boolean(doneAt) && !handover}
      detail={joinDetails(
        compactTime(observedAt),
        author,
        !doneAt && remindAt && t("shift.rings", { time: compactTime(remindAt) }),
        !handover && doneAt && t("shift.doneBy", { name: doneBy, time: compactTime(doneAt) }),
      )}
    >
      {mayFinish && (
        <Button
          size="compact-sm"
          variant="default"
          flex="none"
          loading={finish.busy}
          onClick={() => finish.send({ params: { id }, body: {} })}
        >
          {t("shift.done")}
        </Button>
      )}
    </Row>
  );
}
