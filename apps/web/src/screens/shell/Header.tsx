import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { startNewCall } from "../../features/queue/new-call.ts";
import { RegionMenu } from "../../features/regions/RegionMenu.tsx";
import { useIsPast, useLive } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useRoleAllows, useSession } from "../../session/session.ts";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { Preferences } from "../../ui/Preferences.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { useShortcuts } from "../../ui/useShortcuts.ts";
import { BackdatingButton } from "./Backdating.tsx";
import { Bell } from "./Bell.tsx";
import { ConnectionLight } from "./Connection.tsx";
import { Finder } from "./finder/Finder.tsx";
import { MajorIncidents } from "./MajorIncidents.tsx";
import css from "./shell.module.css";
import { UrgentCount } from "./UrgentCount.tsx";
import { UserMenu } from "./UserMenu.tsx";

export function Header() {
  const { t } = useTranslation();
  const [path, navigate] = useLocation();
  const mayDispatch = useRoleAllows("dispatch");
  const { user, exercise } = useSession();
  const isInTeam = useLive(({ present }) =>
    [...present.team.values()].some(({ memberIds }) => memberIds.includes(user.id)),
  );
  const isPast = useIsPast();
  function takeNewCall(): void {
    startNewCall(user.id);
    navigate("/?call=new");
  }
  useShortcuts({
    n: mayDispatch && (path !== "/" || isPast) && takeNewCall,
  });
  const screens = [
    { href: "/", label: t("shell.desk"), allowed: true },
    { href: "/incidents", label: t("shell.incidents"), allowed: true },
    { href: "/shift", label: t("shift.title"), allowed: mayDispatch },
    { href: "/analysis", label: t("analysis.title"), allowed: true },
    { href: "/plans", label: t("plans.title"), allowed: true },
    { href: "/teams", label: t("shell.teams"), allowed: mayDispatch },
    { href: "/field", label: t("field.title"), allowed: useRoleAllows("report") && isInTeam },
    { href: "/admin", label: t("shell.admin"), allowed: useRoleAllows("administer") },
  ].filter(({ allowed }) => allowed);

  return (
    <header className={css.header}>
      <Brand />
      <nav className={css.screens}>
        {screens.map(({ href, label }) => (
          <Link key={href} href={href} aria-current={href === `/${path.split("/")[1]}` ? "page" : undefined}>
            {label}
            {href === "/" && mayDispatch && (path !== "/" || isPast) && <UrgentCount />}
          </Link>
        ))}
        <MajorIncidents />
      </nav>
      <RegionMenu />
      <Finder />
      {exercise && <ExerciseBadge />}
      <ConnectionLight />
      <Clock />
      <div className={css.tools}>
        {mayDispatch && <BackdatingButton />}
        {mayDispatch && <Bell />}
        <Preferences />
        <UserMenu />
      </div>
    </header>
  );
}

const Clock = () => <time className={css.clock}>{useTimeFormat().time(useNow())}</time>;

export const Brand = () => (
  <h1 className={css.brand}>
    <img src="/logo.svg" alt="" />
    Gripboard
  </h1>
);
