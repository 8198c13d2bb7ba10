import { Documents } from "./Documents.tsx";
import { Hours } from "./Hours.tsx";
import { Links } from "./Links.tsx";
import { Teams } from "./Teams.tsx";

export const ResourcesTab = () => (
  <>
    <Teams />
    <Links />
    <Documents />
    <Hours />
  </>
);
