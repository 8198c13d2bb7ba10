import type { FoundIncident, FoundTeam, LineString, Point, TravelledRoute } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../../server/lookups.ts";
import type { ExportRow } from "../../../ui/export-rows.ts";
import { addressOrCoordinates, formatDistance, formatDuration, formatMinutes } from "../../../ui/format.ts";
import { CALL_COLOUR, gripColour, NEUTRAL_COLOUR } from "../../../ui/symbols.ts";

/** One line of the table, with what it shows on the map and what it exports. */
export type Row = ExportRow & {
  geometry: Point | LineString;
  cells: string[];
  image: string;
  label: string;
  href?: string;
};

export type Answer = { summary: string; columns: string[]; rows: Row[] };

export type TextContext = { t: TFunction; language: string; lookups: LookupIndex; when(instant: string): string };

const markerOf = ({ type, status }: Pick<FoundTeam, "type" | "status">, lookups: LookupIndex) =>
  `team/${lookups.serviceOfTeam(type)}/${status}`;

const speedOf = (mPerS: number, t: TFunction) => t("team.speed", { speed: Math.round(mPerS * 3.6) });

export function teamsAnswer(teams: FoundTeam[], { t, language, lookups, when }: TextContext): Answer {
  const rows = teams.flatMap((team): Row[] => {
    const { callSign, type, status, position, distanceM, nearestAt } = team;
    const geometry = team.nearestLocation ?? position?.location;
    const lastFix = position && `${when(position.observedAt)}${position.stale ? ` (${t("analysis.stale")})` : ""}`;
    const cells = [
      callSign,
      lookups.label("team-types", type),
      ...(nearestAt ? [when(nearestAt)] : [t(`status.${status}`), lastFix ?? ""]),
    ];
    const values: Row["values"] = nearestAt
      ? { team: callSign, type, distance_m: distanceM ?? null, nearest_at: nearestAt }
      : {
          team: callSign,
          type,
          status,
          fix_at: position?.observedAt ?? null,
          stale: position?.stale ?? null,
          ...(distanceM !== undefined && { distance_m: distanceM }),
        };
    const distance = distanceM === undefined ? [] : [formatDistance(distanceM, language)];
    return geometry
      ? [{ geometry, values, cells: [...cells, ...distance], image: markerOf(team, lookups), label: callSign }]
      : [];
  });
  const [first] = teams;
  const columns = [
    t("fields.callSign"),
    t("fields.teamType"),
    ...(first?.nearestAt ? [t("analysis.nearestAt")] : [t("fields.state"), t("analysis.lastFix")]),
    ...(first?.distanceM === undefined ? [] : [t("analysis.distance")]),
  ];
  return { summary: t("areas.counted.teams", { count: rows.length }), columns, rows };
}

export function visitsAnswer(teams: FoundTeam[], { t, lookups, when }: TextContext): Answer {
  const rows = teams.flatMap((team) =>
    (team.visits ?? []).map(({ enteredAt, leftAt, seconds, geometry }) => ({
      geometry,
      image: markerOf({ type: team.type, status: "en-route" }, lookups),
      label: team.callSign,
      cells: [
        team.callSign,
        lookups.label("team-types", team.type),
        enteredAt ? when(enteredAt) : t("analysis.alreadyThere"),
        leftAt ? when(leftAt) : t("analysis.stillThere"),
        formatDuration(seconds),
      ],
      values: { team: team.callSign, type: team.type, entered_at: enteredAt, left_at: leftAt, seconds },
    })),
  );
  return {
    summary: `${t("areas.counted.teams", { count: teams.length })} · ${t("analysis.visits", { count: rows.length })}`,
    columns: [
      t("fields.callSign"),
      t("fields.teamType"),
      t("analysis.entered"),
      t("analysis.left"),
      t("incident.duration"),
    ],
    rows: rows.sort((a, b) => (a.values.entered_at ?? "").localeCompare(b.values.entered_at ?? "")),
  };
}

export function eventsAnswer(
  { items, total }: { items: FoundIncident[]; total: number },
  { t, lookups, when }: TextContext,
): Answer {
  const rows = items.map((event): Row => {
    const { id, imported, title, type, address, district, location, startedAt, closedAt, gripLevel } = event;
    const label = imported ? "" : `#${id}`;
    return {
      geometry: location,
      label,
      image: imported ? `plot/call/${CALL_COLOUR}` : `incident/plot:marker/${gripColour(gripLevel)}`,
      href: imported ? undefined : `/incidents/${id}`,
      cells: [
        `${label} ${lookups.titleOf(event)}`.trim(),
        addressOrCoordinates(event),
        district ?? "",
        when(startedAt),
        imported ? t("analysis.imported") : closedAt ? when(closedAt) : t("incident.states.open"),
      ],
      values: {
        incident: imported ? null : id,
        title,
        type,
        address,
        district,
        started_at: startedAt,
        closed_at: closedAt,
        grip_level: gripLevel,
        imported,
      },
    };
  });
  const summary =
    t("analysis.incidents", { count: total }) +
    (total > items.length ? ` · ${t("analysis.firstOnly", { shown: items.length })}` : "");
  return {
    summary,
    rows,
    columns: [
      t("fields.incident"),
      t("fields.address"),
      t("analysis.district"),
      t("incident.started"),
      t("analysis.closed"),
    ],
  };
}

export function routesAnswer(routes: TravelledRoute[], { t, language, when }: TextContext): Answer {
  const rows = routes.flatMap(({ callSign, stages }) =>
    stages.map(({ kind, status, startedAt, endedAt, metres, meanMPerS, topMPerS, geometry }): Row => {
      const durationMs = Date.parse(endedAt) - Date.parse(startedAt);
      const motion =
        kind === "leg" ? [formatDistance(metres, language), speedOf(meanMPerS, t), speedOf(topMPerS, t)] : ["", "", ""];
      const what = [t(`analysis.stages.${kind}`), status && t(`status.${status}`).toLowerCase()]
        .filter(Boolean)
        .join(", ");
      return {
        geometry,
        image:
          kind === "leg" ? "" : `plot/${status ?? (kind === "stop" ? "on-scene" : "out-of-service")}/${NEUTRAL_COLOUR}`,
        label: kind === "leg" ? "" : `${routes.length > 1 ? callSign : ""} ${formatMinutes(durationMs, t)}`.trim(),
        cells: [callSign, what, when(startedAt), formatDuration(durationMs / 1000), ...motion],
        values: {
          team: callSign,
          kind,
          status,
          started_at: startedAt,
          ended_at: endedAt,
          metres,
          mean_m_per_s: meanMPerS,
          top_m_per_s: topMPerS,
        },
      };
    }),
  );
  const total = (field: "metres" | "movingSeconds") => routes.reduce((sum, route) => sum + route[field], 0);
  const stops = rows.filter(({ values }) => values.kind === "stop").length;
  return {
    summary: `${t("analysis.driven", { distance: formatDistance(total("metres"), language), time: formatDuration(total("movingSeconds")) })} · ${t("analysis.stops", { count: stops })}`,
    columns: [
      t("fields.callSign"),
      t("analysis.stage"),
      t("analysis.from"),
      t("incident.duration"),
      t("analysis.distance"),
      t("analysis.meanSpeed"),
      t("analysis.topSpeed"),
    ],
    rows,
  };
}
