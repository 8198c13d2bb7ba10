import type { Call } from "@gripboard/contract";
import { Group, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { CallDraft } from "./draft.ts";

type Props = { call: Call | undefined; draft: CallDraft; update(changes: Partial<CallDraft>): void };

/** The caller's name and number, as far as the call doesn't have them yet. */
export function CallerFields({ call, draft, update }: Props) {
  const { t } = useTranslation();
  if (call?.caller?.name && call.caller.phone) return null;
  return (
    <Group gap="xs" grow>
      {!call?.caller?.name && (
        <TextInput
          label={t("fields.caller")}
          value={draft.callerName}
          onChange={(event) => update({ callerName: event.target.value })}
          maxLength={200}
          autoComplete="off"
        />
      )}
      {!call?.caller?.phone && (
        <TextInput
          label={t("fields.phone")}
          type="tel"
          value={draft.callerPhone}
          onChange={(event) => update({ callerPhone: event.target.value })}
          maxLength={50}
          autoComplete="off"
        />
      )}
    </Group>
  );
}
