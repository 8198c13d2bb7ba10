import { type Id, isReady, type Team, teamStatus, whyNotReady } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { isFirstResponse, useDutyNow } from "../../../features/teams/readiness.ts";
import { useLive } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { Glyph, StatusBadge } from "../../../ui/badges.tsx";
import { Empty } from "../../../ui/Loaded.tsx";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useSelection } from "../state/useSelection.ts";
import css from "./teams.module.css";

/**
 * The strip shows at most this many teams per service. The rest can be found through a region, the search or the map.
 */
const CHIPS_PER_SERVICE = 120;

const collator = new Intl.Collator("en", { numeric: true });

const byStatus = (a: Team, b: Team) =>
  teamStatus.options.indexOf(a.status) - teamStatus.options.indexOf(b.status) ||
  collator.compare(a.callSign, b.callSign);

/** Every team as a chip, by service and then by status. */
export function TeamStrip() {
  const { t } = useTranslation();
  const teams = useLive(({ local }) => local.team);
  const lookups = useLookups();
  const { label, serviceOfTeam, options } = lookups;
  const nowMs = useDutyNow();
  const { selected, select } = useSelection();
  const order = useMemo((): Id[] => [...teams.values()].sort(byStatus).map(({ id }) => id), [teams]);
  const { shown, hoverProps } = useFrozenOnHover(order);
  const listed = shown.flatMap((id) => teams.get(id) ?? []);
  const services = new Set([
    ...options("services").map(({ value }) => value),
    ...listed.map(({ type }) => serviceOfTeam(type)),
  ]);

  return (
    <section className={css.strip} aria-label={t("shell.teams")} {...hoverProps}>
      {listed.length === 0 && <Empty>{t("teams.none")}</Empty>}
      {[...services].map((service) => {
        const own = listed.filter(({ type }) => serviceOfTeam(type) === service);
        const firstResponders = own.filter(({ type }) => isFirstResponse(type, lookups));
        const free = firstResponders.filter((team) => isReady(team, nowMs)).length;
        if (own.length === 0) return null;
        return (
          <div key={service} className={css.service}>
            <h2 title={`${label("services", service)}: ${t("overview.free", { free, total: firstResponders.length })}`}>
              <Glyph name={service} />
              <span className={css.name}>{label("services", service)}</span>
              <span className="figures">
                {free}/{firstResponders.length}
              </span>
            </h2>
            <div className={css.chips}>
              {own.slice(0, CHIPS_PER_SERVICE).map((team) => {
                const { id, status, callSign, type } = team;
                const why = team.assignmentId ? undefined : whyNotReady(team, nowMs);
                return (
                  <button
                    key={id}
                    type="button"
                    title={label("team-types", type)}
                    data-specialist={!isFirstResponse(type, lookups)}
                    aria-current={id === selected.team}
                    onClick={() => select({ team: id })}
                  >
                    {why && <em>{t(`duty.${why}`).toLowerCase()}</em>}
                    {callSign} <StatusBadge status={status} />
                  </button>
                );
              })}
              {own.length > CHIPS_PER_SERVICE && (
                <Text span size="xs" c="dimmed">
                  {t("teams.more", { count: own.length - CHIPS_PER_SERVICE })}
                </Text>
              )}
            </div>
          </div>
        );
      })}
    </section>
  );
}
