import type { Centre, Occupancy, WholeIncident } from "@gripboard/contract";
import { standing } from "@gripboard/temporal";

/** The oldest first. */
export const occupancyOf = ({ occupancyHistory }: WholeIncident, { id }: Centre): Occupancy[] =>
  standing(occupancyHistory.filter(({ centreId }) => centreId === id));
