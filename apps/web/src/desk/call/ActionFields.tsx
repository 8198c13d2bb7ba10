import type { NewAction } from "@gripboard/contract";
import { Flex, SegmentedControl, Select, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { priorityColour } from "../../ui/symbols.ts";

type Props = { action: NewAction; onChange(changes: Partial<NewAction>): void };

export function PriorityField({ action, onChange }: Props) {
  const { t } = useTranslation();
  const { prioritiesFor, labelOf, label, urgencyOf } = useLookups();
  return (
    <SegmentedControl
      size="xs"
      p={2}
      aria-label={`${t("fields.priority")}, ${label("action-kinds", action.kind)}`}
      data={prioritiesFor(action.kind).map((each) => ({
        value: each.code,
        label: <b title={labelOf(each)}>{each.code}</b>,
      }))}
      value={action.priority}
      onChange={(priority) => onChange({ priority })}
      color={priorityColour(urgencyOf(action.priority ?? ""))}
      transitionDuration={0}
    />
  );
}

/** The diagnosis and the kind of address, for the kinds of action that have them. */
export function PatientFields({ action, onChange, compact }: Props & { compact?: boolean }) {
  const { t } = useTranslation();
  const { find, options } = useLookups();
  const kind = find("action-kinds", action.kind);
  if (!kind?.takesDiagnosis && !kind?.takesAddressKind) return null;
  const named = (name: string) =>
    compact ? { "aria-label": name, placeholder: name, size: "xs", flex: 1 } : { label: name };
  return (
    <Flex gap="xs" direction={compact ? "row" : "column"} pl={compact ? "2rem" : 0} py={2}>
      {kind.takesDiagnosis && (
        <TextInput
          {...named(t("fields.diagnosis"))}
          value={action.diagnosis ?? ""}
          onChange={(event) => onChange({ diagnosis: event.target.value })}
          maxLength={500}
          autoComplete="off"
        />
      )}
      {kind.takesAddressKind && (
        <Select
          {...named(t("fields.addressKind"))}
          data={options("address-kinds")}
          value={action.addressKind ?? null}
          onChange={(addressKind) => onChange({ addressKind })}
        />
      )}
    </Flex>
  );
}
