import { useViewportSize } from "@mantine/hooks";
import { IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { useNow } from "../../live/useNow.ts";
import { useRead } from "../../server/useRead.ts";
import { useSession } from "../../session/session.ts";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./wall.module.css";

/** On screens wider than this the map is scaled up, so that it stays as legible as the rest of the wall display. */
const PLAIN_WIDTH_PX = 1200;

const Clock = () => <time className={css.clock}>{useTimeFormat().minute(useNow())}</time>;

export function WallHeader({ exitHref, children }: { exitHref: string; children: ReactNode }) {
  const { t } = useTranslation();
  return (
    <div className={css.top}>
      {children}
      {useSession().exercise && <ExerciseBadge />}
      <Clock />
      <Link href={exitHref} className={css.leave} aria-label={t("command.leaveWall")}>
        <IconX />
      </Link>
    </div>
  );
}

export function EnlargedMap({ children }: { children: ReactNode }) {
  const maps = useRead("listMaps", {}, { retryEveryMs: 5000 });
  const scale = Math.max(1, useViewportSize().width / PLAIN_WIDTH_PX);
  const size = `${100 / scale}%`;
  return (
    <div inert style={{ width: size, height: size, scale, transformOrigin: "0 0" }}>
      {maps.data ? (
        <BaseMap key={scale} maps={maps.data} magnification={scale} inPage>
          {children}
        </BaseMap>
      ) : (
        <LoadingOrError query={maps} />
      )}
    </div>
  );
}
