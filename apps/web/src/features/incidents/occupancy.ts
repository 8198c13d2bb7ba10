import type { Centre, Occupancy, WholeIncident } from "@gripboard/contract";
import { withoutSuperseded } from "@gripboard/temporal";

/** The occupancy reports of one centre, oldest first. */
export const occupancyOf = ({ occupancyHistory }: WholeIncident, { id }: Centre): Occupancy[] =>
  withoutSuperseded(occupancyHistory.filter(({ centreId }) => centreId === id));
