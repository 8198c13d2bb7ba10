import { type Instant, type Point, pointAt } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { Checkbox, Text } from "@mantine/core";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { NO_RESULTS, type ResultDraft, ResultFields, resultsOf } from "../../features/hazmat/ResultFields.tsx";
import { describeSubstance } from "../../features/hazmat/substances.ts";
import { formatDistance } from "../../ui/format.ts";
import { Notice } from "../../ui/Notice.tsx";
import { TimeField } from "../../ui/TimeField.tsx";
import { useForm, useFormDialog } from "../../ui/useForm.ts";
import { BigButton, BottomSheet, SheetForm } from "./BottomSheet.tsx";
import { useOfflineStore } from "./offline-store.ts";
import type { Crew } from "./useCrew.ts";

const BLANK: ResultDraft & { atPoint: boolean; measuredAt: Instant | null } = {
  ...NO_RESULTS,
  atPoint: false,
  measuredAt: null,
};

/** A less accurate position probably comes from the mobile network, and the team's own tracker is then used instead. */
const USABLE_M = 100;

function usePhonePosition(isWanted: boolean): Point | undefined {
  const [here, setHere] = useState<Point>();
  useEffect(() => {
    if (!isWanted || !isSecureContext) return;
    const watch = navigator.geolocation.watchPosition(
      ({ coords }) => setHere(coords.accuracy <= USABLE_M ? pointAt([coords.longitude, coords.latitude]) : undefined),
      null,
      { enableHighAccuracy: true, maximumAge: 10_000 },
    );
    return () => {
      navigator.geolocation.clearWatch(watch);
      setHere(undefined);
    };
  }, [isWanted]);
  return here;
}

/**
 * Enters the results of a measurement. The crew can correct the place and the time, because it may leave the gas before
 * typing.
 */
export function ResultsButton({ crew, task }: { crew: Crew; task: Crew["measurements"][number] }) {
  const { id, asked, location, substance } = task;
  const { t, i18n } = useTranslation();
  const { shown, show, hide } = useFormDialog(`field results ${id}`);
  const form = useForm(`field results ${id}`, BLANK, { onDone: hide });
  const draft = form.values;
  const isWithdrawn = crew.withdrawn?.id === id;

  function update(changes: Partial<typeof BLANK>): void {
    form.update(changes);
    useOfflineStore.setState({ answering: task });
  }

  function finish(): void {
    useOfflineStore.setState({
      answering: undefined,
      seenTaskIds: crew.measurements.flatMap((each) => (each.id === id ? [] : each.id)),
    });
    form.done();
  }

  const phone = usePhonePosition(shown);
  const here = draft.measuredAt ? undefined : phone;

  function send(): void {
    const where = draft.atPoint ? location : here;
    crew.queueRequest((doneAt) => {
      const observedAt = draft.measuredAt && draft.measuredAt < doneAt ? draft.measuredAt : doneAt;
      return {
        name: "completeMeasurement",
        request: { params: { id }, body: { ...resultsOf(draft), location: where, observedAt } },
      };
    });
    finish();
  }

  const distance = here && formatDistance(distanceM(here.coordinates, location.coordinates), i18n.language);
  return (
    <>
      <BigButton colour="var(--mantine-color-brand-7)" onClick={show}>
        {t("hazmat.results.enter")}
      </BigButton>
      {isWithdrawn && <BigButton onClick={finish}>{t("hazmat.field.forget")}</BigButton>}
      {shown && (
        <BottomSheet
          title={substance ? describeSubstance(substance, i18n.language) : t("hazmat.results.enter")}
          onClose={hide}
        >
          <SheetForm onSend={send}>
            {isWithdrawn && <Notice>{t("hazmat.field.withdrawn")}</Notice>}
            <ResultFields asked={asked} draft={draft} update={update} size="lg" />
            <TimeField
              label={t("fields.when")}
              placeholder={t("fields.now")}
              value={draft.measuredAt}
              onChange={(measuredAt) => update({ measuredAt })}
              direction="past"
            />
            <Checkbox
              size="lg"
              label={t("hazmat.field.atPoint")}
              checked={draft.atPoint}
              onChange={({ target }) => update({ atPoint: target.checked })}
            />
            {!draft.atPoint && (
              <Text>{distance ? t("hazmat.field.byPhone", { distance }) : t("hazmat.field.byTeam")}</Text>
            )}
          </SheetForm>
        </BottomSheet>
      )}
    </>
  );
}
