import { Figures } from "../../features/incidents/Figures.tsx";
import { Headline } from "../../features/incidents/Headline.tsx";
import layout from "../../ui/layout.module.css";
import css from "./command.module.css";
import { IncidentLinks } from "./IncidentLinks.tsx";

export const IncidentHeader = () => (
  <div className={layout.header}>
    <Headline className={layout.headline} />
    <Figures className={css.figures} />
    <IncidentLinks />
  </div>
);
