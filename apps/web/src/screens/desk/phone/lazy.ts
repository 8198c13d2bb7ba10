import { lazyComponent } from "../../../ui/lazy-component.tsx";

/* A desk without a phone system seldom needs these, so they are outside the first load. */

const QUIETLY = { showSpinner: false };

export const PhoneStrip = lazyComponent("PhoneStrip", () => import("./PhoneStrip.tsx"), QUIETLY);
export const CallerCard = lazyComponent("CallerCard", () => import("./CallerCard.tsx"), QUIETLY);
export const LinkMenu = lazyComponent("LinkMenu", () => import("./CallerLink.tsx"), QUIETLY);
