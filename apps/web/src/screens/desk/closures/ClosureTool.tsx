import { BLOCKED_ROAD, type Id, type Instant, type Shape } from "@gripboard/contract";
import { Button, Group, Menu, Paper, Text, TextInput } from "@mantine/core";
import { IconLine, IconPoint, IconPolygon, IconRoadOff } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import type { SketchMode } from "../../../features/map/Sketch.tsx";
import { useClosures } from "../../../live/useDrawings.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { Form } from "../../../ui/Form.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { useSelection } from "../state/useSelection.ts";

const MODES = [
  { mode: "point", Icon: IconPoint },
  { mode: "linestring", Icon: IconLine },
  { mode: "polygon", Icon: IconPolygon },
] as const;

export function ClosureMenu({ onChoose }: { onChoose(mode: SketchMode): void }) {
  const { t } = useTranslation();
  const { select } = useSelection();
  const { time } = useTimeFormat();
  const closures = useClosures();
  return (
    <Menu position="bottom-start" returnFocus={false}>
      <Menu.Target>
        <Button size="xs" variant="default" leftSection={<IconRoadOff size="1rem" />}>
          {t("closure.block")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="60dvh" maw="24rem" style={{ overflowY: "auto" }}>
        {MODES.map(({ mode, Icon }) => (
          <Menu.Item key={mode} leftSection={<Icon size="1rem" />} onClick={() => onChoose(mode)}>
            {t(`closure.modes.${mode}`)}
          </Menu.Item>
        ))}
        {closures.length > 0 && <Menu.Label>{t("closure.inForce")}</Menu.Label>}
        {closures.map(({ id, label, startedAt }) => (
          <Menu.Item key={id} rightSection={time(startedAt)} onClick={() => select({ drawing: id })}>
            {label ?? t("closure.title")}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function SketchHint({ hint, onCancel }: { hint: string; onCancel(): void }) {
  const { t } = useTranslation();
  return (
    <Paper withBorder px="xs" py={4} role="status">
      <Group gap="xs" wrap="nowrap">
        <Text size="sm">{hint}</Text>
        <Button size="compact-sm" variant="default" flex="none" onClick={onCancel}>
          {t("common.cancel")}
        </Button>
      </Group>
    </Paper>
  );
}

export function ClosureDialog({
  geometry,
  incidentId,
  onClose,
}: {
  geometry: Shape;
  incidentId?: Id;
  onClose(): void;
}) {
  const { t } = useTranslation();
  const form = useForm<{ label: string; endsAt: Instant | null }>(
    null,
    { label: "", endsAt: null },
    { onDone: onClose },
  );
  const { label, endsAt } = form.values;
  const { select } = useSelection();
  const block = useCommand("createDrawing", {
    inlineError: true,
    onDone({ id, onRoad }) {
      onClose();
      if (onRoad) return;
      select({ drawing: id });
      showNotice(t("closure.missed"), "danger");
    },
  });
  const body = { type: BLOCKED_ROAD, geometry, incidentId, endsAt, label: label.trim() || null };
  return (
    <Dialog title={t("closure.block")} onClose={onClose}>
      <Form
        form={form}
        command={block}
        submitLabel={t("closure.confirm")}
        onSubmit={() => block.send({ body })}
        onCancel={onClose}
      >
        <TextInput label={t("closure.reason")} {...form.text("label")} maxLength={200} data-autofocus />
        <TimeField label={t("closure.untilOptional")} {...form.choice("endsAt")} />
      </Form>
    </Dialog>
  );
}
