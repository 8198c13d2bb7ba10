import type { Instant } from "@gripboard/contract";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { goLive, goTo } from "../../live/replay.ts";
import { serverNowMs } from "../../live/store.ts";
import { Form } from "../../ui/Form.tsx";
import { TimeField } from "../../ui/TimeField.tsx";

export function GoToForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const [at, setAt] = useState<Instant | null>(null);
  function go(): void {
    if (at && Date.parse(at) < serverNowMs()) goTo(Date.parse(at));
    else goLive();
    onClose();
  }
  return (
    <Form
      form={null}
      command={{ busy: false, error: null }}
      submitLabel={t("replay.show")}
      onSubmit={go}
      onCancel={onClose}
    >
      <TimeField label={t("fields.when")} value={at} onChange={setAt} direction="past" autoFocus />
    </Form>
  );
}
