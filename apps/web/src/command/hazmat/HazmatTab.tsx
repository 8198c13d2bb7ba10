import { Alert } from "@mantine/core";
import { IconBiohazard } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { describeExposure, useExposures } from "../../hazmat/exposures.ts";
import { useBoard } from "../board.ts";
import { Alerts } from "./Alerts.tsx";
import { Measurements } from "./Measurements.tsx";
import { Plumes } from "./Plumes.tsx";
import { SectorTemplate } from "./SectorTemplate.tsx";

/** The adviser's loop, from top to bottom. */
export function HazmatTab() {
  const { t } = useTranslation();
  const { id } = useBoard().incident;
  const exposures = useExposures().filter(({ incidentId }) => incidentId === id);
  return (
    <>
      {exposures.length > 0 && (
        <Alert color="red" p="xs" icon={<IconBiohazard size="1.125rem" />}>
          {exposures.map((exposure) => (
            <div key={JSON.stringify(exposure)} className="typed">
              {describeExposure(exposure, t)}
            </div>
          ))}
        </Alert>
      )}
      <SectorTemplate />
      <Measurements />
      <Plumes />
      <Alerts />
    </>
  );
}
