import type { Job } from "@gripboard/contract";
import { IconChevronRight } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { titleOfPart } from "../../features/incidents/title-of-part.ts";
import { GripBadge } from "../../ui/badges.tsx";
import { Age } from "../../ui/time.tsx";
import { BottomSheet } from "./BottomSheet.tsx";
import css from "./job.module.css";

/** The GRIP level, which opens the command team's written picture. A job stored under an earlier release has none. */
export function PictureButton({ job: { incident, briefings = [] } }: { job: Job }) {
  const { t } = useTranslation();
  const [isOpen, setOpen] = useState(false);
  const written = briefings.filter(({ text }) => text);
  if (incident.gripLevel === 0 && written.length === 0) return null;
  return (
    <>
      <button type="button" className={css.picture} onClick={() => setOpen(true)}>
        {incident.gripLevel > 0 && <GripBadge level={incident.gripLevel} />}
        <span>{t("field.picture")}</span>
        <IconChevronRight />
      </button>
      {isOpen && (
        <BottomSheet title={t("field.picture")} long onClose={() => setOpen(false)}>
          {written.length === 0 && t("field.noPicture")}
          {written.map(({ id, text, observedAt, ...part }) => (
            <section key={id}>
              <h3 className="caption">
                {titleOfPart(part, t)} · <Age of={observedAt} />
              </h3>
              <div className="typed">{text}</div>
            </section>
          ))}
        </BottomSheet>
      )}
    </>
  );
}
