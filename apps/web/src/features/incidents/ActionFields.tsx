import type { NewAction } from "@gripboard/contract";
import { Flex, Group, NativeSelect, SegmentedControl, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useHasService } from "../../session/session.ts";
import { ListField } from "../../ui/ListField.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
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
  // Whoever takes a call may type a diagnosis, but only the medical service reads it afterwards.
  const isClosed = !useHasService()("medical") && !compact && action.diagnosis === undefined;
  if (!kind?.takesDiagnosis && !kind?.takesAddressKind) return null;
  const named = (name: string) =>
    compact ? { "aria-label": name, placeholder: name, size: "xs", flex: 1 } : { label: name };
  return (
    <Flex gap="xs" direction={compact ? "row" : "column"} pl={compact ? "2rem" : 0} py={2}>
      {kind.takesDiagnosis && !isClosed && (
        <TextInput
          {...named(t("fields.diagnosis"))}
          value={action.diagnosis ?? ""}
          onChange={(event) => onChange({ diagnosis: event.target.value })}
          maxLength={500}
          autoComplete="off"
        />
      )}
      {kind.takesAddressKind && (
        <SelectField
          {...named(t("fields.addressKind"))}
          data={options("address-kinds", action.addressKind)}
          value={action.addressKind ?? null}
          onChange={(addressKind) => onChange({ addressKind })}
        />
      )}
    </Flex>
  );
}

export function NeedsField({ action, onChange }: Props) {
  const { t } = useTranslation();
  const { active, labelOf, serviceOfKind } = useLookups();
  const needs = action.needs ?? [];
  const types = active("team-types").filter(({ service }) => service === serviceOfKind(action.kind));
  const unused = types.filter(({ code }) => !needs.some(({ type }) => type === code));
  return (
    <ListField
      label={t("fields.needs")}
      addLabel={t("action.addNeed")}
      blank={unused[0] && { type: unused[0].code, count: 1 }}
      items={needs}
      onChange={(items) => onChange({ needs: items })}
    >
      {(need, edit) => (
        <Group gap={4} wrap="nowrap">
          <NumberField
            size="xs"
            w="4rem"
            aria-label={t("action.howMany")}
            value={need.count || null}
            onChange={(count) => edit({ count: count ?? 0 })}
            min={1}
            max={100}
            whole
            required
          />
          <NativeSelect
            size="xs"
            flex={1}
            aria-label={t("fields.teamType")}
            data={types
              .filter((type) => type.code === need.type || unused.includes(type))
              .map((type) => ({ value: type.code, label: labelOf(type) }))}
            value={need.type}
            onChange={({ target }) => edit({ type: target.value })}
          />
        </Group>
      )}
    </ListField>
  );
}

export function ScaleField({ value, onChange }: { value: string | null; onChange(scale: string): void }) {
  const { t } = useTranslation();
  const scales = useLookups()
    .options("scales")
    .map((scale) => ({ ...scale, label: `${t("fields.scale")}: ${scale.label.toLowerCase()}` }));
  const unset = value ? [] : [{ value: "", label: t("fields.scale"), disabled: true }];
  return (
    <NativeSelect
      size="xs"
      aria-label={t("fields.scale")}
      data={[...unset, ...scales]}
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
