import { type BodyOf, GAS_TUBE } from "@gripboard/contract";
import { Checkbox, Group, Stack, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { NumberField } from "../../ui/NumberField.tsx";

/** A quantity with an entry in `reasons`, even an empty string, is ticked as not measured. */
export type ResultDraft = {
  values: Record<string, number | null>;
  reasons: Record<string, string | null>;
  overRange: string[];
  tubeCode: string;
  pumpStrokes: number | null;
  observations: string;
};

export const NO_RESULTS: ResultDraft = {
  values: {},
  reasons: {},
  overRange: [],
  tubeCode: "",
  pumpStrokes: null,
  observations: "",
};

export function resultsOf({ values, reasons, overRange, tubeCode, pumpStrokes, observations }: ResultDraft) {
  const omissions = Object.entries(reasons).flatMap(([code, reason]) =>
    reason === null ? [] : [[code, reason] as const],
  );
  const results = Object.entries(values).flatMap(([code, value]) =>
    value === null || typeof reasons[code] === "string" ? [] : [[code, value] as const],
  );
  return {
    results: Object.fromEntries(results),
    overRange: overRange.filter((code) => results.some(([each]) => each === code)),
    omissions: Object.fromEntries(omissions),
    tubeCode: tubeCode.trim() || null,
    pumpStrokes,
    observations: observations.trim() || null,
  } satisfies BodyOf<"completeMeasurement">;
}

type Props = { asked: string[]; draft: ResultDraft; update(changes: Partial<ResultDraft>): void; size?: "lg" };

/** The measurement form: for each quantity that was asked, a figure or the reason why there is none. */
export function ResultFields({ asked, draft, update, size }: Props) {
  const { t } = useTranslation();
  const { label, find } = useLookups();
  return (
    <>
      {asked.map((code) => {
        const name = label("quantities", code);
        const unit = find("quantities", code)?.unit;
        const reason = draft.reasons[code] ?? null;
        const isOverRange = draft.overRange.includes(code);
        const others = draft.overRange.filter((each) => each !== code);
        const setReason = (why: string | null) => update({ reasons: { ...draft.reasons, [code]: why } });
        return (
          <Stack key={code} gap={6}>
            {reason === null ? (
              <NumberField
                size={size}
                label={unit ? `${name} (${unit})` : name}
                value={draft.values[code] ?? null}
                onChange={(value) => update({ values: { ...draft.values, [code]: value } })}
                leftSection={isOverRange && ">"}
                description={isOverRange && t("hazmat.results.overRangeHint")}
                max={1e9}
                required
              />
            ) : (
              <TextInput
                size={size}
                label={t("hazmat.results.why", { name })}
                value={reason}
                onChange={({ target }) => setReason(target.value)}
                pattern=".*\S.*"
                maxLength={500}
                required
              />
            )}
            <Group gap="md">
              <Checkbox
                size={size}
                label={t("hazmat.verdicts.unmeasured")}
                aria-label={`${t("hazmat.verdicts.unmeasured")}: ${name}`}
                checked={reason !== null}
                onChange={({ target }) => setReason(target.checked ? "" : null)}
              />
              {reason === null && (
                <Checkbox
                  size={size}
                  label={t("hazmat.results.overRange")}
                  aria-label={`${t("hazmat.results.overRange")}: ${name}`}
                  checked={isOverRange}
                  onChange={() => update({ overRange: isOverRange ? others : [...others, code] })}
                />
              )}
            </Group>
          </Stack>
        );
      })}
      {asked.includes(GAS_TUBE) && (
        <Group grow gap="xs" align="start">
          <TextInput
            size={size}
            label={t("hazmat.results.tubeCode")}
            value={draft.tubeCode}
            onChange={({ target }) => update({ tubeCode: target.value })}
            maxLength={50}
          />
          <NumberField
            size={size}
            label={t("hazmat.results.pumpStrokes")}
            value={draft.pumpStrokes}
            onChange={(pumpStrokes) => update({ pumpStrokes })}
            max={1000}
            whole
          />
        </Group>
      )}
      <Textarea
        size={size}
        label={t("hazmat.results.observations")}
        value={draft.observations}
        onChange={({ target }) => update({ observations: target.value })}
        maxLength={2000}
        autosize
      />
    </>
  );
}
