import type { Inlet } from "@gripboard/contract";
import { routes } from "@gripboard/contract";
import { Stack, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { describeMessage } from "../../../language/describe-message.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Form } from "../../../ui/Form.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";
import { ShownOnce } from "../../../ui/ShownOnce.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";

const REFRESH_MS = 5000;

const ROUTE_OF: Record<Inlet["name"], "postPhoneEvent" | "postCallerLocation"> = {
  "phone-events": "postPhoneEvent",
  "caller-locations": "postCallerLocation",
  ecall: "postCallerLocation",
};

export function Phones() {
  const { t } = useTranslation();
  return (
    <Stack>
      <Text size="sm">{t("inlets.intro")}</Text>
      <Loaded query={useRead("listInlets", {}, { everyMs: REFRESH_MS })}>
        {({ items }) => (
          <DataTable
            rows={items}
            keyOf={({ name }) => name}
            empty=""
            columns={[
              { label: t("inlets.sender"), cell: ({ name }) => t(`inlets.names.${name}`) },
              { label: t("fields.state"), cell: (inlet) => <State inlet={inlet} /> },
              {
                label: t("inlets.setUp"),
                unlabelled: true,
                right: true,
                cell: ({ name }) => (
                  <DialogButton label={t("inlets.setUp")} title={t(`inlets.names.${name}`)} variant="subtle" wide>
                    {(close) => <AddressForm name={name} onClose={close} />}
                  </DialogButton>
                ),
              },
            ]}
          />
        )}
      </Loaded>
      <Text size="sm" c="dimmed">
        {t("inlets.deskHint")}
      </Text>
    </Stack>
  );
}

function State({ inlet: { workedAt, failedAt, reason } }: { inlet: Inlet }) {
  const { t } = useTranslation();
  const { compactTimeWithSeconds: when } = useTimeFormat();
  return (
    <Text size="sm" c={(failedAt ?? "") > (workedAt ?? "") ? "var(--late)" : undefined}>
      {joinDetails(
        workedAt ? t("inlets.workedAt", { time: when(workedAt) }) : t("inlets.neverWorked"),
        failedAt && reason && t("inlets.failedAt", { time: when(failedAt), reason: describeMessage(reason) }),
      )}
    </Text>
  );
}

/** Makes a token that can only post calls, and shows the address that holds it. */
function AddressForm({ name, onClose }: { name: Inlet["name"]; onClose(): void }) {
  const { t } = useTranslation();
  const [sender, setSender] = useState<string>(t(`inlets.names.${name}`));
  const [address, setAddress] = useState<string>();
  const create = useCommand("createToken", {
    inlineError: true,
    onDone: ({ token }) => setAddress(`${location.origin}${routes[ROUTE_OF[name]].path}/${token}`),
  });
  if (address) return <ShownOnce hint={t("inlets.shownOnce")} secret={address} onClose={onClose} />;
  return (
    <Form
      form={null}
      command={create}
      submitLabel={t("inlets.setUp")}
      onSubmit={() => create.send({ body: { name: sender, scope: "calls" } })}
      onCancel={onClose}
    >
      <TextInput
        label={t("fields.name")}
        description={t("inlets.nameHint")}
        value={sender}
        onChange={({ target }) => setSender(target.value)}
        required
        data-autofocus
      />
    </Form>
  );
}
