import { Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { api } from "../../../server/api.ts";
import { Form } from "../../../ui/Form.tsx";
import { Notice } from "../../../ui/Notice.tsx";
export function ChainCheckForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const [typed, setTyped] = useState("");
  // A long journal takes minutes, so this has no time limit.
  const check = useMutation({
    mutationFn: (hash: string) => api.call("checkChain", { query: { hash: hash || undefined } }),
  });
  const { fault, checked, head, hashAtSeq, rewrittenSinceHash } = check.data ?? {};
  const lacksHash = Boolean(check.variables) && hashAtSeq === null;
  return (
    <Form
      form={null}
      command={{ busy: check.isPending, error: check.error }}
      submitLabel={t("chain.submit")}
      onSubmit={() => check.mutate(typed.replace(/\s/g, ""))}
      onCancel={onClose}
    >
      <Text size="sm">{t("chain.hint")}</Text>
      <TextInput
        label={t("chain.hash")}
        description={t("chain.hashHint")}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        autoComplete="off"
      />
      {check.data && (
        <Notice isWarning={Boolean(fault) || lacksHash}>
          {fault
            ? t(`chain.faults.${fault.kind}`, { seq: fault.seq })
            : lacksHash
              ? t("chain.hashMissing")
              : [
                  t("chain.whole", { total: checked, hash: head?.hash }),
                  hashAtSeq && t("chain.hashFound", { seq: hashAtSeq }),
                  rewrittenSinceHash && t("chain.rewrittenSince", { total: rewrittenSinceHash }),
                ]
                  .filter(Boolean)
                  .join("\n")}
        </Notice>
      )}
    </Form>
  );
}
