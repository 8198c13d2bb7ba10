import type { Id, Instant } from "@gripboard/contract";
import { Button, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../../server/useCommand.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm } from "../../../ui/useForm.ts";

type Props = { actionIds: Id[]; variant: "default" | "subtle"; onDone?(): void };

export function HoldButton({ actionIds, variant, onDone }: Props) {
  const { t } = useTranslation();
  return (
    <DialogButton label={t("hold.hold")} title={t("hold.title")} variant={variant} disabled={actionIds.length === 0}>
      {(close) => <HoldForm actionIds={actionIds} onSent={onDone} onClose={close} />}
    </DialogButton>
  );
}

function HoldForm({ actionIds, onSent, onClose }: { actionIds: Id[]; onSent?(): void; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm<{ reason: string; until: Instant | null }>(
    "hold",
    { reason: "", until: null },
    { onDone: onClose },
  );
  return (
    <CommandForm
      form={form}
      route="holdActions"
      timeLabel={false}
      submitLabel={t("hold.confirm", { count: actionIds.length })}
      request={() => ({ body: { ...form.values, actionIds } })}
      onSent={onSent}
    >
      <TextInput label={t("hold.reason")} {...form.text("reason")} maxLength={300} required data-autofocus />
      <TimeField label={t("hold.until")} placeholder={t("hold.untilReleased")} {...form.choice("until")} />
    </CommandForm>
  );
}

export function ReleaseButton({ actionIds, variant, onDone }: Props) {
  const { t } = useTranslation();
  const release = useCommand("releaseActions", { onDone });
  return (
    <Button
      size="compact-sm"
      variant={variant}
      loading={release.busy}
      onClick={() => release.send({ body: { actionIds } })}
    >
      {t("hold.release")}
    </Button>
  );
}
