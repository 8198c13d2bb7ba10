import type { FieldView } from "@gripboard/contract";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { isRefusal } from "../../server/api.ts";
import { LookupsContext } from "../../server/lookups.ts";
import { useSession } from "../../session/session.ts";
import { Failure, Spinner } from "../../ui/Loaded.tsx";
import { Announcement, TaskAnnouncement } from "./Announcement.tsx";
import { Controls } from "./Controls.tsx";
import { SignalState } from "./Emergency.tsx";
import { ContactStrip, FieldHeader } from "./FieldHeader.tsx";
import css from "./field.module.css";
import { install } from "./install.ts";
import { JobCard, NoJob } from "./JobCard.tsx";
import { useKept } from "./kept.ts";
import { ExposureWarning, MeasurementCard } from "./MeasurementCard.tsx";
import { useOutbox } from "./outbox.ts";
import { Queued } from "./Queued.tsx";
import { SceneTools } from "./SceneTools.tsx";
import { SharingSwitch } from "./SharingSwitch.tsx";
import { startSync, useContact } from "./sync.ts";
import { useAwake } from "./useAwake.ts";
import { useCrew } from "./useCrew.ts";
import { useSharing } from "./useSharing.ts";

/**
 * The page on a crew's phone. It draws from stored data and sends through the outbox, so it works the same without a
 * connection.
 */
export function FieldPage() {
  const { user, timeZone, exercise } = useSession();
  const { view, lookups } = useKept();
  useEffect(() => void useKept.setState({ session: { user, timeZone, exercise } }), [user, timeZone, exercise]);
  useEffect(() => startSync(user.id), [user.id]);
  useEffect(install, []);

  return (
    <LookupsContext value={lookups ?? null}>
      <link rel="manifest" href="/field.webmanifest" />
      <link rel="apple-touch-icon" href="/icon-192.png" />
      <div className={css.page}>{view && lookups ? <OnDuty view={view} /> : <OffDuty />}</div>
    </LookupsContext>
  );
}

function OnDuty({ view }: { view: FieldView }) {
  const crew = useCrew(view);
  const sharing = useSharing(view.team.id);
  useAwake(crew.task !== null || crew.measurements.length > 0 || sharing !== "off");
  return (
    <>
      <FieldHeader crew={crew} />
      <ContactStrip crew={crew} />
      <SignalState crew={crew} />
      <Announcement crew={crew} />
      <TaskAnnouncement crew={crew} />
      <main key={crew.task?.assignment.id} className={css.body}>
        <Queued items={crew.items} />
        <ExposureWarning crew={crew} />
        {crew.measurements.map((task) => (
          <MeasurementCard key={task.id} crew={crew} task={task} />
        ))}
        {crew.task ? (
          <JobCard task={crew.task} status={crew.status} readAt={view.at}>
            <SceneTools crew={crew} />
          </JobCard>
        ) : (
          <NoJob crew={crew}>
            <SceneTools crew={crew} />
          </NoJob>
        )}
        <SharingSwitch sharing={sharing} />
      </main>
      <Controls crew={crew} />
    </>
  );
}

function OffDuty() {
  const { t } = useTranslation();
  const { error } = useContact();
  const { id } = useSession().user;
  const hasLists = useKept(({ lookups }) => lookups !== undefined);
  const items = useOutbox().filter(({ userId }) => userId === id);
  return (
    <>
      <FieldHeader />
      <main className={css.body}>
        {hasLists && <Queued items={items} />}
        {isRefusal(error, "no-team") ? (
          <p className={css.idle}>{t("problems.no-team")}</p>
        ) : error ? (
          <Failure error={error} />
        ) : (
          <Spinner />
        )}
      </main>
    </>
  );
}
