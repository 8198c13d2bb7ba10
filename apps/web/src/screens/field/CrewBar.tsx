import type { FieldView } from "@gripboard/contract";
import { IconArrowLeft } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { Announcement, TaskAnnouncement } from "./Announcement.tsx";
import { BigButton } from "./BottomSheet.tsx";
import css from "./controls.module.css";
import { EmergencyButton, SignalState } from "./Emergency.tsx";
import { SoundOffBanner } from "./FieldHeader.tsx";
import { useOfflineStore } from "./offline-store.ts";
import { UrgentMessage } from "./UrgentMessage.tsx";
import { useCrew, useCrewSync } from "./useCrew.ts";
import { useWakeLock } from "./useWakeLock.ts";

/** On the desk's screens, a crew still hears its jobs and has its emergency button. */
export function CrewBar() {
  const { view } = useOfflineStore();
  useCrewSync();
  return view && <Bar view={view} />;
}

function Bar({ view }: { view: FieldView }) {
  const { t } = useTranslation();
  const crew = useCrew(view);
  const [, navigate] = useLocation();
  useWakeLock(crew.status !== "out-of-service");
  return (
    <aside className={css.crewBar} aria-label={t("field.title")}>
      <SoundOffBanner />
      <SignalState crew={crew} />
      <Announcement crew={crew} />
      <TaskAnnouncement crew={crew} />
      <UrgentMessage crew={crew} />
      <div className={css.crewButtons}>
        <BigButton onClick={() => navigate("/field")}>
          <IconArrowLeft />
          {t(crew.assignedJob ? "field.job" : "field.title")}
        </BigButton>
        <EmergencyButton crew={crew} />
      </div>
    </aside>
  );
}
