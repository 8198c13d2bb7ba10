import { Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useForm } from "../../ui/useForm.ts";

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
  const { find, label, active, prioritiesFor } = useLookups();
  const form = useForm<Record<string, number | null>>(`norms ${service}`, find("services", service)?.norms ?? {}, {
    isEdit: true,
  });
  const seconds = form.values;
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
      <CommandForm
        form={form}
        route="editLookupValue"
        timeLabel={false}
        request={() => ({ params: { list: "services" as const, code: service }, body: { norms } })}
        inPage
      >
        <h3 className="caption">{label("services", service)}</h3>
        <SimpleGrid cols={4} spacing="xs">
          {[...priorities].map((code) => (
            <NumberField
              key={code}
              label={code}
              {...form.choice(code)}
              value={seconds[code] ?? null}
              max={86_400}
              whole
            />
          ))}
        </SimpleGrid>
      </CommandForm>
    </Paper>
  );
}
