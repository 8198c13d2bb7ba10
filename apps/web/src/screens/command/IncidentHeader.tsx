import { HeadlineCounts } from "../../features/incidents/HeadlineCounts.tsx";
import { IncidentHeadline } from "../../features/incidents/IncidentHeadline.tsx";
import layout from "../../ui/layout.module.css";
import css from "./command.module.css";
import { IncidentLinks } from "./IncidentLinks.tsx";

export const IncidentHeader = () => (
  <div className={layout.header}>
    <IncidentHeadline className={layout.headline} />
    <HeadlineCounts className={css.figures} />
    <IncidentLinks />
  </div>
);
