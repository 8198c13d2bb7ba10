import { useDebouncedValue } from "@mantine/hooks";
import { Spotlight } from "@mantine/spotlight";
import { IconMapPin } from "@tabler/icons-react";
import { useEffect, useEffectEvent } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { useLocalWorld, useRegionId, useWorld } from "../../../live/store.ts";
import { describeError } from "../../../server/describe-error.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { useMay } from "../../../session/session.ts";
import { Glyph, StatusBadge } from "../../../ui/badges.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { teamsLike } from "./team-command.ts";
import { type SearchResult, useStatusCommands } from "./useStatusCommands.tsx";

const TYPING_PAUSE_MS = 120;
const PER_GROUP = 4;

export function SearchResults({ text }: { text: string }) {
  const { t } = useTranslation();
  const { label, titleOf } = useLookups();
  const { dayAndTime } = useTimeFormat();
  const [, navigate] = useLocation();
  const show = (search: string) => () => navigate(`/?${search}${location.hash}`);
  const [q] = useDebouncedValue(text, TYPING_PAUSE_MS);
  const enabled = q !== "" && q === text;
  const region = useRegionId();
  const records = useRead("search", { query: { q: text, region } }, { enabled });
  const addresses = useRead("searchAddresses", { query: { q: text, limit: PER_GROUP, region } }, { enabled });
  const teams = [...useLocalWorld().team.values()];
  const { commands, refused } = useStatusCommands(text, [...useWorld().team.values()]);
  const examples = useMay("dispatch") ? "finder.examples" : "finder.examplesToRead";

  const groups: Record<"commands" | "teams" | "incidents" | "addresses", SearchResult[]> = {
    commands,
    incidents: (records.data?.items ?? []).map((found) => ({
      key: `${found.incidentId} ${found.callId}`,
      label: `${found.incidentId ? `#${found.incidentId}` : t("call.title")} ${titleOf(found)}`,
      description: joinDetails(
        found.address,
        found.callerName,
        found.phone,
        found.description,
        !found.open && dayAndTime(found.startedAt),
      ),
      icon: <Glyph name={found.open ? "call" : "available"} />,
      run: show(found.incidentId ? `incident=${found.incidentId}` : `call=${found.callId}`),
    })),
    teams: (refused.length > 0 ? refused : teamsLike(text.startsWith("#") ? "" : text, teams))
      .slice(0, PER_GROUP)
      .map(({ id, callSign, type, status }) => ({
        key: String(id),
        label: callSign,
        description:
          refused.length > 0
            ? t("finder.notNext", { status: t(`status.${status}`) })
            : `${label("team-types", type)} · ${t(`status.${status}`)}`,
        icon: <StatusBadge status={status} decorative />,
        run: show(`team=${id}`),
      })),
    addresses: (addresses.data?.items ?? []).map((found) => ({
      key: found.label + found.location.coordinates,
      label: found.label,
      description: found.outsideRegion ? t("regions.outside") : undefined,
      icon: <IconMapPin size="1rem" />,
      run: show(`point=${found.location.coordinates}`),
    })),
  };
  const names = (["commands", "teams", "incidents", "addresses"] as const).filter((name) => groups[name].length > 0);
  const error = records.error ?? addresses.error;
  const answered = records.data && addresses.data;

  return (
    <Spotlight.ActionsList mah="60dvh">
      {names.map((name) => (
        <Spotlight.ActionsGroup key={name} label={t(`finder.${name}`)}>
          {groups[name].map(({ key, icon, run, ...texts }) => (
            <Spotlight.Action key={key} {...texts} leftSection={icon} onClick={run} />
          ))}
        </Spotlight.ActionsGroup>
      ))}
      {error ? (
        <Spotlight.Empty>{describeError(error)}</Spotlight.Empty>
      ) : (
        names.length === 0 && (
          <Spotlight.Empty>
            {t(text === "" ? examples : answered ? "common.noMatch" : "common.loading")}
          </Spotlight.Empty>
        )
      )}
      <HighlightFirst of={names[0] && groups[names[0]][0]?.key} />
    </Spotlight.ActionsList>
  );
}

/**
 * Highlights the first result. Spotlight only does that when the text changes, which is before the server's results
 * arrive.
 */
function HighlightFirst({ of }: { of: string | undefined }) {
  const highlight = useEffectEvent(() => {
    const input = document.activeElement;
    if (!document.querySelector("[data-action][data-selected]"))
      input?.dispatchEvent(new KeyboardEvent("keydown", { code: "ArrowDown", bubbles: true }));
  });
  useEffect(() => void (of && highlight()), [of]);
  return null;
}
