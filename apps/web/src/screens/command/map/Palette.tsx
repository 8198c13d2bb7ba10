import { areaKind, type ValueOf } from "@gripboard/contract";
import { Button, Menu } from "@mantine/core";
import { IconChevronDown, IconPencil, IconPolygon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { AreaBadge, DrawingBadge } from "../../../features/map/legend-badges.tsx";
import css from "../../../features/map/map.module.css";
import type { SketchMode } from "../../../features/map/Sketch.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { ChooseFile } from "../../../ui/ChooseFile.tsx";
import { startTool } from "../state/tools.ts";

const MODES: Record<ValueOf<"drawing-types">["form"], SketchMode> = {
  symbol: "point",
  label: "point",
  line: "linestring",
  arrow: "linestring",
  area: "polygon",
};

function PaletteMenu({ label, icon, children }: { label: string; icon: ReactNode; children: ReactNode }) {
  return (
    <Menu position="bottom-start" returnFocus={false}>
      <Menu.Target>
        <Button size="xs" variant="default" leftSection={icon} rightSection={<IconChevronDown size="0.9rem" />}>
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <div className={css.palette}>{children}</div>
      </Menu.Dropdown>
    </Menu>
  );
}

export function Palette({ onFile }: { onFile(file: File): void }) {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const { incident, mayDispatch, mayCoordinate } = useIncidentContext();
  return (
    <>
      <PaletteMenu label={t("drawings.draw")} icon={<IconPencil size="1rem" />}>
        {active("drawing-types").map((type) => (
          <Menu.Item
            key={type.code}
            leftSection={<DrawingBadge type={type.code} />}
            onClick={() =>
              startTool({ make: "drawing", type: type.code, title: labelOf(type), mode: MODES[type.form] })
            }
          >
            {labelOf(type)}
          </Menu.Item>
        ))}
      </PaletteMenu>
      {mayCoordinate && (
        <PaletteMenu label={t("areas.title")} icon={<IconPolygon size="1rem" />}>
          {areaKind.options.map((kind) => (
            <Menu.Item
              key={kind}
              leftSection={<AreaBadge kind={kind} />}
              onClick={() => startTool({ make: "area", kind, title: t(`areas.kinds.${kind}`), mode: "polygon" })}
            >
              {t(`areas.kinds.${kind}`)}
            </Menu.Item>
          ))}
        </PaletteMenu>
      )}
      {mayDispatch && incident.state === "open" && (
        <ChooseFile size="xs" title={t("drawings.dropHint")} onFile={onFile}>
          {t("drawings.file")}
        </ChooseFile>
      )}
    </>
  );
}
