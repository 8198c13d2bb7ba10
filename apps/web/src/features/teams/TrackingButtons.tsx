import type { Team } from "@gripboard/contract";
import { Button, type ButtonProps } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useMay } from "../../session/session.ts";
import { later } from "../../ui/later.tsx";

const TrackDialog = later("TrackDialog", () => import("./TrackDialog.tsx"), { quiet: true });
const TrackerDialog = later("TrackerDialog", () => import("./TrackerDialog.tsx"), { quiet: true });

/** The buttons that open a team's tracker settings and its track. */
export function TrackingButtons({ team, ...look }: { team: Team } & Pick<ButtonProps, "variant" | "size">) {
  const { t } = useTranslation();
  const [shown, show] = useState<"tracker" | "track">();
  const props = { team, onClose: () => show(undefined) };
  const names = useMay("dispatch") && !team.disbandedAt ? (["tracker", "track"] as const) : (["track"] as const);
  return (
    <>
      {names.map((name) => (
        <Button key={name} {...look} aria-label={`${t(`${name}.title`)} ${team.callSign}`} onClick={() => show(name)}>
          {t(`${name}.title`)}
        </Button>
      ))}
      {shown === "tracker" && <TrackerDialog {...props} />}
      {shown === "track" && <TrackDialog {...props} />}
    </>
  );
}
