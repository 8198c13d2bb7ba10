import type { Drawing } from "@gripboard/contract";
import { Group, NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { compassPointOf } from "../../../features/addresses/compass-point.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";

const HEADINGS_DEG = [0, 45, 90, 135, 180, 225, 270, 315];
const LEVELS = ["upper", "lower", "all"] as const;

/** Chooses which direction a closure stops, and which road it means where one passes over another. */
export function ClosureReach({ closure: { id, level, headingDeg } }: { closure: Drawing }) {
  const { t } = useTranslation();
  const edit = useCommand("editDrawing");
  const disabled = !useMay("report") || edit.busy;
  const params = { id };
  return (
    <Group gap="xs" grow align="start">
      <NativeSelect
        label={t("closure.direction")}
        disabled={disabled}
        data={[
          { value: "", label: t("closure.bothWays") },
          ...HEADINGS_DEG.map((degrees) => ({
            value: String(degrees),
            label: t(`address.headings.${compassPointOf(degrees)}`),
          })),
        ]}
        value={headingDeg === null ? "" : String((Math.round(headingDeg / 45) * 45) % 360)}
        onChange={({ target: { value } }) => edit.send({ params, body: { headingDeg: value ? Number(value) : null } })}
      />
      <NativeSelect
        label={t("closure.level")}
        disabled={disabled}
        data={[
          { value: "", label: t("closure.levels.drawn") },
          ...LEVELS.map((value) => ({ value, label: t(`closure.levels.${value}`) })),
        ]}
        value={level ?? ""}
        onChange={({ target: { value } }) =>
          edit.send({ params, body: { level: LEVELS.find((each) => each === value) ?? null } })
        }
      />
    </Group>
  );
}
