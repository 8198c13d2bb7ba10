import { ActionIcon } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconExternalLink, IconLayoutSidebarRight, IconMap, IconMapOff } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useReplayUrl } from "../../../live/replay.ts";
import css from "../command.module.css";
import { useTools } from "../state/tools.ts";

/** The map's share of the width, in percent. */
const SMALL = 32;
const LARGE = 45;
const SMALLEST = 20;
const LARGEST = 60;

/** The browser remembers one size for the tabs that work on the map, and one for the rest. Drawing always gets room. */
export function useMapSize(usesMap: boolean) {
  const [sizes, setSizes] = useLocalStorage({
    key: "incident map sizes",
    defaultValue: { beside: SMALL, onMap: LARGE },
    getInitialValueInEffect: false,
    sync: false,
  });
  const isDrawing = useTools(({ tool }) => tool !== undefined);
  const kind = usesMap ? "onMap" : "beside";
  return {
    percent: sizes[kind] || (isDrawing ? LARGE : 0),
    set: (percent: number) => setSizes({ ...sizes, [kind]: percent }),
  };
}

type Props = { size: ReturnType<typeof useMapSize> };

export function MapSizeButtons({ size: { percent, set } }: Props) {
  const { t } = useTranslation();
  const { id } = useIncidentContext().incident;
  const replayUrl = useReplayUrl();
  function moveToOwnWindow(): void {
    if (
      window.open(replayUrl(`/incidents/${id}/map`, [["screen", "map"]]), "incident-map", "popup,width=1200,height=800")
    )
      set(0);
  }
  const buttons = [
    { name: "hidden", Icon: IconMapOff, isOn: percent === 0, onClick: () => set(0) },
    { name: "small", Icon: IconLayoutSidebarRight, isOn: percent > 0 && percent < LARGE, onClick: () => set(SMALL) },
    { name: "large", Icon: IconMap, isOn: percent >= LARGE, onClick: () => set(LARGE) },
    { name: "window", Icon: IconExternalLink, isOn: undefined, onClick: moveToOwnWindow },
  ] as const;
  return (
    <div className={css.sizes}>
      {buttons.map(({ name, Icon: Sign, isOn, onClick }) => (
        <ActionIcon
          key={name}
          variant={isOn ? "light" : "subtle"}
          color={isOn ? undefined : "gray"}
          aria-label={t(`command.mapSizes.${name}`)}
          title={t(`command.mapSizes.${name}`)}
          aria-pressed={isOn}
          onClick={onClick}
        >
          <Sign size="1.125rem" />
        </ActionIcon>
      ))}
    </div>
  );
}

const STEPS: Partial<Record<string, number>> = { ArrowLeft: 2, ArrowRight: -2 };

export function MapDivider({ size: { percent, set } }: Props) {
  const { t } = useTranslation();
  const resize = (next: number) => set(Math.round(Math.min(LARGEST, Math.max(SMALLEST, next))));
  return (
    <hr
      className={css.divider}
      tabIndex={0}
      aria-orientation="vertical"
      aria-label={t("command.mapSizes.divider")}
      aria-valuenow={percent}
      aria-valuemin={SMALLEST}
      aria-valuemax={LARGEST}
      onKeyDown={({ key }) => STEPS[key] && resize(percent + STEPS[key])}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && resize(100 * (1 - clientX / innerWidth))
      }
    />
  );
}
