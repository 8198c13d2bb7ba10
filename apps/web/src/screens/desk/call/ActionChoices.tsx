import type { NewAction } from "@gripboard/contract";
import { Checkbox, Group, Input, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { PatientFields, PriorityField, ScaleField } from "../../../features/incidents/ActionFields.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { Glyph } from "../../../ui/badges.tsx";
import type { ActionChoice } from "./draft.ts";

type Props = {
  actions: NewAction[];
  onChoose(kind: string, choice: ActionChoice): void;
  scale: string | null;
  onScale(scale: string): void;
};

/** One line for each kind of action, ticked where the call needs it. */
export function ActionChoices({ actions, onChoose, scale, onScale }: Props) {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  return (
    <Stack gap={0} role="group" aria-label={t("call.services")}>
      <Group justify="space-between" mb={2}>
        <Input.Label labelElement="div">{t("call.services")}</Input.Label>
        <ScaleField value={scale} onChange={onScale} />
      </Group>
      {active("action-kinds").map((kind) => {
        const action = actions.find((each) => each.kind === kind.code);
        // Choosing a priority for a service is choosing that service.
        const edit = (changes: ActionChoice) =>
          onChoose(kind.code, { ...changes, ...(changes.priority && { isNeeded: true }) });
        return (
          <div key={kind.code}>
            <Group justify="space-between" wrap="nowrap" gap="xs" h="1.875rem">
              <Checkbox
                label={
                  <Group component="span" gap={6} wrap="nowrap">
                    <Glyph name={kind.service} />
                    {labelOf(kind)}
                  </Group>
                }
                checked={Boolean(action)}
                onChange={() => onChoose(kind.code, { isNeeded: !action })}
              />
              {action && <PriorityField action={action} onChange={edit} />}
            </Group>
            {action && <PatientFields action={action} onChange={edit} compact />}
          </div>
        );
      })}
    </Stack>
  );
}
