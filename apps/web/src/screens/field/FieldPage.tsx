import type { FieldView } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { describeSection } from "../../features/coordination/sections.ts";
import { Availability } from "../../features/pages/Availability.tsx";
import { isRefusal } from "../../server/api.ts";
import { LookupsContext } from "../../server/lookups.ts";
import { useSession } from "../../session/session.ts";
import { ErrorAlert, Spinner } from "../../ui/Loaded.tsx";
import { Announcement, TaskAnnouncement } from "./Announcement.tsx";
import { Controls } from "./Controls.tsx";
import { CrewPages } from "./CrewPages.tsx";
import { currentStopOf } from "./crew-state.ts";
import { SignalState } from "./Emergency.tsx";
import { FieldHeader, OfflineBanner, SoundOffBanner } from "./FieldHeader.tsx";
import css from "./field.module.css";
import { JobCard, NoJob } from "./JobCard.tsx";
import { ExposureWarning, MeasurementCard } from "./MeasurementCard.tsx";
import { NewestWord } from "./Messages.tsx";
import { OutboxStatus } from "./OutboxStatus.tsx";
import { useOfflineStore } from "./offline-store.ts";
import { useOutbox } from "./outbox.ts";
import { TakenPhoto } from "./PhotoButton.tsx";
import { NextStop, RoundCard } from "./RoundCard.tsx";
import { SceneTools } from "./SceneTools.tsx";
import { SharingSwitch } from "./SharingSwitch.tsx";
import { registerServiceWorker } from "./service-worker.ts";
import { showOnlyOwnJob, useSyncStatus } from "./sync.ts";
import { UrgentMessage } from "./UrgentMessage.tsx";
import { useCrew, useCrewSync } from "./useCrew.ts";
import { usePositionSharing } from "./usePositionSharing.ts";
import { useWakeLock } from "./useWakeLock.ts";

/**
 * The page on a crew's phone. It draws from stored data and sends through the outbox, so it works the same without a
 * connection.
 */
export function FieldPage() {
  const { view, lookups } = useOfflineStore();
  useEffect(showOnlyOwnJob, []);
  useCrewSync();
  useEffect(registerServiceWorker, []);

  return (
    <LookupsContext value={lookups ?? null}>
      <link rel="manifest" href="/field.webmanifest" />
      <link rel="apple-touch-icon" href="/icon-192.png" />
      <div className={css.page}>{view && lookups ? <CrewView view={view} /> : <NoCrewView />}</div>
    </LookupsContext>
  );
}

function CrewView({ view }: { view: FieldView }) {
  const { t } = useTranslation();
  const crew = useCrew(view);
  const stop = currentStopOf(crew);
  const sharing = usePositionSharing(view.team.id);
  // A job can only ring on a page that is awake.
  useWakeLock(crew.status !== "out-of-service" || sharing !== "off");
  return (
    <>
      <FieldHeader crew={crew} />
      <OfflineBanner crew={crew} />
      <SignalState crew={crew} />
      <Announcement crew={crew} />
      <TaskAnnouncement crew={crew} />
      <UrgentMessage crew={crew} />
      <TakenPhoto crew={crew} />
      <main key={crew.assignedJob?.assignment.id} className={css.body}>
        <NewestWord crew={crew} />
        <CrewPages crew={crew} />
        <OutboxStatus items={crew.items} />
        <ExposureWarning crew={crew} />
        {crew.measurements.map((task) => (
          <MeasurementCard key={task.id} crew={crew} task={task} />
        ))}
        {crew.assignedJob ? (
          <JobCard job={crew.assignedJob} status={crew.status} readAt={view.at}>
            {crew.section && <b className="typed">{describeSection(crew.section, t)}</b>}
            <SceneTools crew={crew} />
            <RoundCard crew={crew} />
          </JobCard>
        ) : stop ? (
          <NextStop job={stop} />
        ) : (
          <NoJob crew={crew}>
            <SceneTools crew={crew} />
          </NoJob>
        )}
        {!crew.assignedJob && <RoundCard crew={crew} />}
        <Availability
          value={crew.availability}
          onChange={(body) =>
            crew.queueRequest(() => ({ name: "setAvailability", request: { params: { id: crew.userId }, body } }))
          }
        />
        <SharingSwitch sharing={sharing} />
      </main>
      {/* The first touch removes this banner. Down here, that moves no button from under the finger. */}
      <SoundOffBanner />
      <Controls crew={crew} />
    </>
  );
}

function NoCrewView() {
  const { t } = useTranslation();
  const { error } = useSyncStatus();
  const { id } = useSession().user;
  const hasLists = useOfflineStore(({ lookups }) => lookups !== undefined);
  const items = useOutbox().filter(({ userId }) => userId === id);
  return (
    <>
      <FieldHeader />
      <main className={css.body}>
        {hasLists && <OutboxStatus items={items} />}
        {isRefusal(error, "no-team") ? (
          <div className={css.idle}>
            <p>{t("problems.no-team")}</p>
            <Button component={Link} href="/paging" size="md" variant="default" mt="md">
              {t("channels.title")}
            </Button>
          </div>
        ) : error ? (
          <ErrorAlert error={error} />
        ) : (
          <Spinner />
        )}
      </main>
    </>
  );
}
