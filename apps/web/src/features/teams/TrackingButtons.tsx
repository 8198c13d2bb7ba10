import type { Team } from "@gripboard/contract";
import { Button, type ButtonProps } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useMay } from "../../session/session.ts";
import { lazyComponent } from "../../ui/lazy-component.tsx";

const TrackDialog = lazyComponent("TrackDialog", () => import("./TrackDialog.tsx"), { showSpinner: false });
const TrackerDialog = lazyComponent("TrackerDialog", () => import("./TrackerDialog.tsx"), { showSpinner: false });

/** The buttons that open a team's tracker settings and its track. */
export function TrackingButtons({ team, ...buttonProps }: { team: Team } & Pick<ButtonProps, "variant" | "size">) {
  const { t } = useTranslation();
  const [shown, show] = useState<"tracker" | "track">();
  const props = { team, onClose: () => show(undefined) };
  const names = useMay("dispatch") && !team.disbandedAt ? (["tracker", "track"] as const) : (["track"] as const);
  return (
    <>
      {names.map((name) => (
        <Button
          key={name}
          {...buttonProps}
          aria-label={`${t(`${name}.title`)} ${team.callSign}`}
          onClick={() => show(name)}
        >
          {t(`${name}.title`)}
        </Button>
      ))}
      {shown === "tracker" && <TrackerDialog {...props} />}
      {shown === "track" && <TrackDialog {...props} />}
    </>
  );
}
