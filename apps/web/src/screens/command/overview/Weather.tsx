import { latestWith, type WeatherReading, weatherReadings } from "@gripboard/contract";
import { SimpleGrid, Table, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { describeReading, READINGS, UNITS } from "../../../features/incidents/describe-weather.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { StaleFeeds } from "../../../features/incidents/StaleFeeds.tsx";
import { WindShiftNotice } from "../../../features/incidents/WindShiftNotice.tsx";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

export function Weather() {
  const { t, i18n } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, mayDispatch } = useIncidentContext();
  const reports = incident.weatherHistory
    .filter((report) => READINGS.some((reading) => report[reading] !== null))
    .toSorted((a, b) => b.observedAt.localeCompare(a.observedAt) || b.id - a.id);
  const holding = READINGS.map((reading) => latestWith(reports, reading));
  const models = [...new Set(reports.flatMap(({ isModel, source }) => (isModel && source) || []))];
  const tools = mayDispatch && (
    <DialogButton label={t("weather.report")} title={t("weather.report")}>
      {(close) => <WeatherForm onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title={t("weather.title")} tools={tools}>
      <WindShiftNotice />
      <StaleFeeds kinds={["weather"]} />
      {reports.length === 0 ? (
        <Hint>{t("weather.none")}</Hint>
      ) : (
        <Table fz="sm" horizontalSpacing={4} verticalSpacing={4} tabularNums>
          <Table.Thead>
            <Table.Tr>
              <Table.Th fw={500}>{t("fields.when")}</Table.Th>
              {READINGS.map((reading) => (
                <Table.Th key={reading} ta="right" fw={500}>
                  {t(`weather.readings.${reading}`)}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {reports.map((report) => (
              <Table.Tr
                key={report.id}
                title={joinDetails(report.source, report.author)}
                c="dimmed"
                fs={report.isModel ? "italic" : undefined}
              >
                <Table.Td>{compactTime(report.observedAt)}</Table.Td>
                {READINGS.map((reading, index) => (
                  <Table.Td
                    key={reading}
                    ta="right"
                    {...(holding[index] === report && { fw: 600, c: "var(--mantine-color-text)" })}
                  >
                    {describeReading(report, reading, i18n.language) || "–"}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
      {models.length > 0 && <Hint>{t("weather.modelHint", { source: models.join(", ") })}</Hint>}
    </Section>
  );
}

type Values = { [Reading in WeatherReading]?: number | null } & { source: string };

function WeatherForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const form = useForm<Values>(`weather #${incident.id}`, { source: "" }, { onDone: onClose });
  const { values, text, update } = form;
  return (
    <CommandForm
      route="reportWeather"
      request={(observedAt) => ({ params, body: { ...values, source: values.source.trim() || null, observedAt } })}
      form={form}
    >
      <SimpleGrid cols={2} spacing="xs">
        {READINGS.map((reading, index) => (
          <NumberField
            key={reading}
            label={`${t(`weather.readings.${reading}`)} (${UNITS[reading].trim()})`}
            value={values[reading] ?? null}
            min={weatherReadings.shape[reading].unwrap().minValue ?? undefined}
            max={weatherReadings.shape[reading].unwrap().maxValue ?? undefined}
            whole={reading === "cloudOktas"}
            onChange={(value) => update({ [reading]: value })}
            data-autofocus={index === 0 || undefined}
          />
        ))}
      </SimpleGrid>
      <Hint>{t("weather.hint")}</Hint>
      <TextInput label={t("counts.source")} {...text("source")} maxLength={200} />
    </CommandForm>
  );
}
