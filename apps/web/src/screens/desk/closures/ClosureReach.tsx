import type { Drawing } from "@gripboard/contract";
import { Group, NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { compassPointOf } from "../../../features/addresses/compass-point.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { useMay } from "../../../session/session.ts";

const LEVELS = ["upper", "lower", "all"] as const;

/** Chooses which direction a closure stops, and which road it means where one passes over another. */
export function ClosureReach({ closure: { id, level, headingDeg } }: { closure: Drawing }) {
  const { t } = useTranslation();
  const edit = useCommand("editDrawing");
  const disabled = !useMay("report") || edit.busy;
  const params = { id };
  const choices = useRead("getClosureChoices", { params }).data;
  const chosenDeg = headingDeg === null ? null : (Math.round(headingDeg / 45) * 45) % 360;
  const headingsDeg = [...new Set([...(choices?.headingsDeg ?? []), ...(chosenDeg === null ? [] : [chosenDeg])])];
  const closesNothing =
    choices && (chosenDeg === null ? choices.headingsDeg.length === 0 : !choices.headingsDeg.includes(chosenDeg));
  return (
    <Group gap="xs" grow align="start">
      <NativeSelect
        label={t("closure.direction")}
        disabled={disabled}
        data={[
          { value: "", label: t("closure.bothWays") },
          ...headingsDeg.map((degrees) => ({
            value: String(degrees),
            label: t(`address.headings.${compassPointOf(degrees)}`),
          })),
        ]}
        value={String(chosenDeg ?? "")}
        error={closesNothing && t("closure.closesNothing")}
        onChange={({ target: { value } }) => edit.send({ params, body: { headingDeg: value ? Number(value) : null } })}
      />
      {(choices?.hasLevels || level) && (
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
      )}
    </Group>
  );
}
