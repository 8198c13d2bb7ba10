import { Button, Group, Stack, Text } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { fieldLabel } from "../language/describe-message.ts";
import { Facts } from "./Facts.tsx";
import { Notice } from "./Notice.tsx";
import { useTimeFormat } from "./time.tsx";
import { useDescribeValue } from "./useDescribeValue.ts";
import type { FormState } from "./useForm.ts";

/** Says that a form holds an earlier draft, or offers one back. */
export function DraftNotice({ form }: { form: FormState }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  if (form.abandonedAt)
    return (
      <Notice button={t("forms.restore")} onClick={form.restore}>
        {t("forms.abandoned", { time: compactTime(form.abandonedAt) })}
      </Notice>
    );
  return (
    form.restoredFrom && (
      <Notice button={t("forms.startAfresh")} onClick={form.discard}>
        {t("forms.restored", { time: compactTime(form.restoredFrom) })}
      </Notice>
    )
  );
}

/** Shows both values of each field that a colleague has changed too, and blocks saving until the user has chosen. */
export const Conflicts = ({ form }: { form: FormState }) =>
  form.conflicts.map((conflict) => <ConflictQuestion key={conflict.field} conflict={conflict} />);

function labelOfInput(within: Element | null | undefined, field: string): string {
  const input = within?.querySelector<HTMLInputElement>(`[data-field="${CSS.escape(field)}"]`);
  return input?.labels?.[0]?.firstChild?.textContent ?? input?.getAttribute("aria-label") ?? fieldLabel(field);
}

function ConflictQuestion({ conflict }: { conflict: FormState["conflicts"][number] }) {
  const { t } = useTranslation();
  const { field, mine, theirs, inWords, keepMine, takeTheirs, keepBoth } = conflict;
  const describeValue = useDescribeValue(field);
  const describe = (value: unknown) => (inWords ?? describeValue)(value) || "–";
  const box = useRef<HTMLDivElement>(null);
  const [label, setLabel] = useState("");
  useEffect(() => setLabel(labelOfInput(box.current?.closest("[data-form]"), field)), [field]);
  // A long form's question may lie below the fold. The field that is being typed in keeps the focus.
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), []);
  const button = { size: "compact-sm", variant: "default" } as const;

  return (
    <Stack ref={box} role="alert" tabIndex={-1} data-blocks-saving gap={6} p="xs" bg="var(--warning)" bdrs="sm">
      <Text size="sm" fw={650}>
        {label ? t("forms.conflictIn", { label }) : t("forms.conflict")}
      </Text>
      <Facts
        facts={[
          [t("forms.theirs"), describe(theirs)],
          [t("forms.mine"), describe(mine)],
        ]}
      />
      <Group gap={6}>
        {keepBoth && (
          <Button size="compact-sm" onClick={keepBoth}>
            {t("forms.keepBoth")}
          </Button>
        )}
        <Button {...button} onClick={takeTheirs}>
          {t("forms.takeTheirs")}
        </Button>
        <Button {...button} onClick={keepMine}>
          {t("forms.keepMine")}
        </Button>
      </Group>
    </Stack>
  );
}
