import { Alert, Button, Group } from "@mantine/core";
import { IconBiohazard } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { describeExposure, useExposures } from "../../../features/hazmat/exposures.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { Fits } from "./Fits.tsx";
import css from "./hazmat.module.css";
import { Measurements } from "./Measurements.tsx";
import { Plumes } from "./Plumes.tsx";
import { SectorTemplate } from "./SectorTemplate.tsx";

const STEPS = [
  { name: "template", Content: SectorTemplate },
  { name: "tasks", Content: Measurements },
  { name: "plume", Content: Plumes },
  { name: "fit", Content: Fits },
] as const;

/** The hazmat adviser's steps, in the order in which they are usually taken. */
export function HazmatTab() {
  const { t } = useTranslation();
  const { id } = useIncidentContext().incident;
  const exposures = useExposures().filter(({ incidentId }) => incidentId === id);
  return (
    <>
      <Group component="nav" aria-label={t("command.tabs.hazmat")} className={css.steps} gap={0}>
        {STEPS.map(({ name }) => (
          <Button
            key={name}
            size="compact-sm"
            variant="subtle"
            onClick={() => document.getElementById(`step-${name}`)?.scrollIntoView()}
          >
            {t(`hazmat.steps.${name}`)}
          </Button>
        ))}
      </Group>
      {exposures.length > 0 && (
        <Alert
          color="red"
          p="xs"
          mah="7.5rem"
          tabIndex={0}
          style={{ overflowY: "auto" }}
          icon={<IconBiohazard size="1.125rem" />}
        >
          {exposures.map((exposure) => (
            <div key={JSON.stringify(exposure)} className="typed">
              {describeExposure(exposure, t)}
            </div>
          ))}
        </Alert>
      )}
      {STEPS.map(({ name, Content }) => (
        <div key={name} id={`step-${name}`} className={css.step}>
          <Content />
        </div>
      ))}
    </>
  );
}
