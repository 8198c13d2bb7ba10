import { Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../server/lookups.ts";
import { useCommand } from "../server/useCommand.ts";
import { useRead } from "../server/useRead.ts";
import { Confirm } from "../ui/Confirm.tsx";
import { Form } from "../ui/Form.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { NumberField } from "../ui/NumberField.tsx";

function useSaved() {
  const { t } = useTranslation();
  return {
    quiet: true,
    onDone: () => notifications.show({ color: "green", message: t("common.saved"), withCloseButton: false }),
  };
}

/** How long the past is kept, and what it is measured against. */
export function History() {
  const { t } = useTranslation();
  const { active } = useLookups();
  return (
    <Stack>
      <Loaded query={useRead("getSettings", {})}>
        {({ positionDays }) => <Retention key={positionDays} days={positionDays} />}
      </Loaded>
      <Text size="sm">{t("history.normsHint")}</Text>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        {active("services").map(({ code }) => (
          <Norms key={code} service={code} />
        ))}
      </SimpleGrid>
    </Stack>
  );
}

function Retention({ days }: { days: number | null }) {
  const { t } = useTranslation();
  const [positionDays, setDays] = useState(days);
  const [asking, setAsking] = useState(false);
  const edit = useCommand("editSettings", useSaved());
  const onYes = () => edit.send({ body: { positionDays } });
  const isShorter = positionDays !== null && positionDays < (days ?? Number.POSITIVE_INFINITY);
  const question = {
    title: t("history.deleteTitle"),
    consequence: t("history.deletes", { count: positionDays ?? 0 }),
    verb: t("common.save"),
    onYes,
  };
  return (
    <Paper withBorder p="md">
      <Form command={edit} submitLabel={t("common.save")} onSubmit={isShorter ? () => setAsking(true) : onYes}>
        <NumberField
          label={t("history.days")}
          description={t("history.daysHint")}
          placeholder={t("history.forever")}
          value={positionDays}
          onChange={setDays}
          min={1}
          max={36_500}
          whole
        />
      </Form>
      <Confirm question={asking ? question : null} onClose={() => setAsking(false)} />
    </Paper>
  );
}

function Norms({ service }: { service: string }) {
  const { t } = useTranslation();
  const { find, label, active, prioritiesFor } = useLookups();
  const [typed, setTyped] = useState<Record<string, number | null>>({});
  const edit = useCommand("editLookupValue", useSaved());
  const seconds = { ...find("services", service)?.norms, ...typed };
  const priorities = new Set(
    active("action-kinds").flatMap((kind) =>
      kind.service === service ? prioritiesFor(kind.code).map(({ code }) => code) : [],
    ),
  );
  const norms = Object.fromEntries(
    Object.entries(seconds).flatMap(([code, value]) => (value === null ? [] : [[code, value]])),
  );
  return (
    <Paper component="section" aria-label={label("services", service)} withBorder p="md">
      <Form
        command={edit}
        submitLabel={t("common.save")}
        onSubmit={() => edit.send({ params: { list: "services", code: service }, body: { norms } })}
      >
        <h3 className="caption">{label("services", service)}</h3>
        <SimpleGrid cols={4} spacing="xs">
          {[...priorities].map((code) => (
            <NumberField
              key={code}
              label={code}
              value={seconds[code] ?? null}
              onChange={(value) => setTyped({ ...typed, [code]: value })}
              max={86_400}
              whole
            />
          ))}
        </SimpleGrid>
      </Form>
    </Paper>
  );
}
