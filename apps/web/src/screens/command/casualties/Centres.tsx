import { type Centre, isRunning } from "@gripboard/contract";
import { Fragment, useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { OccupancyLabel } from "../../../features/incidents/OccupancyLabel.tsx";
import { occupancyOf } from "../../../features/incidents/occupancy.ts";
import { useLookups } from "../../../server/lookups.ts";
import { SymbolBadge } from "../../../ui/badges.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { CENTRE_COLOUR, NEUTRAL_COLOUR } from "../../../ui/symbols.ts";
import { Period } from "../../../ui/time.tsx";
import { showOnMap } from "../state/tools.ts";
import { CentreDetails } from "./CentreDetails.tsx";
import { CentreForm } from "./CentreForm.tsx";
import { OccupancyForm } from "./Occupancy.tsx";

export function Centres() {
  const { t } = useTranslation();
  const { label, find } = useLookups();
  const { incident, mayCoordinate, mayDispatch } = useIncidentContext();
  const [openedId, open] = useState<number>();
  const tools = mayCoordinate && (
    <DialogButton label={t("centres.open")} title={t("centres.open")}>
      {(close) => <CentreForm onClose={close} />}
    </DialogButton>
  );
  function select({ id, location }: Centre): void {
    open(id === openedId ? undefined : id);
    showOnMap(location);
  }
  return (
    <Section title={t("centres.title")} tools={tools}>
      <Rows empty={t("centres.none")}>
        {incident.centres.map((centre) => {
          const reports = occupancyOf(incident, centre);
          const last = reports.at(-1);
          const isOpen = isRunning(centre);
          return (
            <Fragment key={centre.id}>
              <Row
                icon={
                  <SymbolBadge
                    icon={`plot:${find("centre-kinds", centre.kind)?.icon}`}
                    colour={isOpen ? CENTRE_COLOUR : NEUTRAL_COLOUR}
                  />
                }
                title={centre.name}
                detail={
                  <>
                    {label("centre-kinds", centre.kind)} · <Period of={centre} />
                  </>
                }
                aside={last && isOpen && <OccupancyLabel of={last} />}
                past={!isOpen}
                selected={centre.id === openedId}
                onSelect={() => select(centre)}
              >
                {mayDispatch && isOpen && last && !centre.followsRegister && (
                  <DialogButton label={t("centres.update")} title={`${t("centres.occupancy")}: ${centre.name}`}>
                    {(close) => <OccupancyForm last={last} onClose={close} />}
                  </DialogButton>
                )}
              </Row>
              {centre.id === openedId && <CentreDetails centre={centre} reports={reports} />}
            </Fragment>
          );
        })}
      </Rows>
    </Section>
  );
}
