import { Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { Form } from "../../ui/Form.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useSave } from "./useSave.ts";

/** Edits the target times that response times are measured against. */
export function Norms() {
  const { t } = useTranslation();
  const { active } = useLookups();
  return (
    <Stack>
      <Text size="sm">{t("history.normsHint")}</Text>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        {active("services").map(({ code }) => (
          <ServiceNorms key={code} service={code} />
        ))}
      </SimpleGrid>
    </Stack>
  );
}

function ServiceNorms({ service }: { service: string }) {
  const { t } = useTranslation();
  const { find, label, active, prioritiesFor } = useLookups();
  const [typed, setTyped] = useState<Record<string, number | null>>({});
  const edit = useSave("editLookupValue");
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
