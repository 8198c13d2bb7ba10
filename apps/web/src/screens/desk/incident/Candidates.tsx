import { type Action, type Candidate, canTakeWork, whyNotReady } from "@gripboard/contract";
import { Button, NativeSelect } from "@mantine/core";
import { partialMatchKey } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { roundTeamIds } from "../../../features/queue/stages.ts";
import { useDutyNow } from "../../../features/teams/readiness.ts";
import { useWorld } from "../../../live/store.ts";
import { useBackdating } from "../../../server/backdating.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { type Confirmation, ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { Empty, Loaded } from "../../../ui/Loaded.tsx";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { blurActiveField, NOT_YET, useShortcuts } from "../../../ui/useShortcuts.ts";
import { CandidateRow } from "./CandidateRow.tsx";
import css from "./incident.module.css";

const REFRESH_MS = 5000;
const INITIALLY_SHOWN = 3;

/** Some of these may be busy teams, which are not listed. */
const FIRST_ASKED = 9;
const MOST_SHOWN = 100;
const MAX_SHORTCUTS = 9;

/** The suitable available teams, fastest first. Pressing a team's number sends it. */
export function Candidates({ action, onSent }: { action: Action; onSent(): void }) {
  const { t } = useTranslation();
  const { active, labelOf, serviceOfKind, serviceOfTeam } = useLookups();
  const world = useWorld();
  const [type, setType] = useState("");
  const [showAll, setShowAll] = useState(false);
  const params = { id: action.id };
  const at = useBackdating((backdating) => backdating.at) ?? undefined;
  const nowMs = useDutyNow();
  const [withUnready, setWithUnready] = useState(false);
  const hasUnready = [...world.team.values()].some(
    (team) =>
      whyNotReady(team, nowMs) && canTakeWork(team.status) && serviceOfTeam(team.type) === serviceOfKind(action.kind),
  );
  const filter = {
    type: type || undefined,
    unready: String(withUnready),
    at,
    divertible: String(!at),
    limit: showAll ? MOST_SHOWN : FIRST_ASKED,
  };
  const keepPrevious = (before: unknown) =>
    partialMatchKey([before], [{ params, query: { ...filter, limit: FIRST_ASKED } }]);
  const query = useRead("listCandidates", { params, query: filter }, { everyMs: REFRESH_MS, keepPrevious });
  const assign = useCommand("assignTeam", { onDone: onSent });
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);
  const isFree = ({ teamId }: Candidate) =>
    Boolean(at) || canTakeWork(world.team.get(teamId)?.status ?? "out-of-service");

  const all = query.data?.items ?? [];
  const ranked = all.filter(({ divertFromId }) => !divertFromId);
  // A busy team is only offered when it would arrive before every free team. It has no shortcut, because diverting
  // needs confirmation.
  const divertible = all[0]?.divertFromId ? all[0] : undefined;
  function askToDivert({ teamId, callSign, divertFromId }: Candidate): void {
    const from = world.action.get(divertFromId ?? 0);
    setConfirmation({
      title: t("candidates.divertQuestion", { callSign }),
      consequence: t(
        roundTeamIds(world).has(from?.id ?? 0) ? "candidates.divertFromRound" : "candidates.divertConsequence",
        { incidentId: from?.incidentId, priority: from?.priority },
      ),
      confirmLabel: t("candidates.divert"),
      onConfirm: () => assign.send({ params, body: { teamId, divert: true } }),
    });
  }

  const { shown: frozen, hoverProps, unfreeze } = useFrozenOnHover(ranked);
  const listed = (frozen.length > 0 ? frozen : ranked).slice(0, showAll ? undefined : INITIALLY_SHOWN);
  const send = ({ teamId }: Candidate) => !assign.busy && assign.send({ params, body: { teamId } });
  const keys = Array.from({ length: MAX_SHORTCUTS }, (_, index) => {
    const candidate = listed[index];
    return [index + 1, query.isPending ? NOT_YET : candidate && (() => send(candidate))];
  });
  useShortcuts(Object.fromEntries(keys));

  const box = useRef<HTMLDivElement>(null);
  const loaded = query.data !== undefined;
  useEffect(() => {
    if (loaded) box.current?.scrollIntoView({ block: "nearest" });
  }, [loaded]);

  const specialists = active("team-types").filter(
    (each) => each.service === serviceOfKind(action.kind) && !each.firstResponse,
  );
  return (
    <div ref={box} className={css.candidates}>
      <div className={css.candidatesHead}>
        <h4 className="caption">{t("candidates.title")}</h4>
        {specialists.length > 0 && (
          <NativeSelect
            size="xs"
            aria-label={t("fields.teamType")}
            data={[
              { value: "", label: t("candidates.firstResponse") },
              ...specialists.map((each) => ({ value: each.code, label: labelOf(each) })),
            ]}
            value={type}
            onChange={({ target }) => {
              setType(target.value);
              unfreeze();
              blurActiveField();
            }}
          />
        )}
      </div>
      <Loaded query={query}>
        {() =>
          listed.length === 0 ? (
            <Empty>{t("candidates.none")}</Empty>
          ) : (
            <ol {...hoverProps} aria-label={t("candidates.title")}>
              {listed.map((candidate, index) => (
                <CandidateRow
                  key={candidate.teamId}
                  candidate={candidate}
                  rank={index < MAX_SHORTCUTS ? index + 1 : undefined}
                  disabled={assign.busy || !isFree(candidate)}
                  onSend={() => send(candidate)}
                />
              ))}
            </ol>
          )
        }
      </Loaded>
      {divertible && (
        <ul aria-label={t("candidates.divert")}>
          <CandidateRow candidate={divertible} disabled={assign.busy} onSend={() => askToDivert(divertible)} />
        </ul>
      )}
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
      {!showAll && (ranked.length > INITIALLY_SHOWN || all.length === FIRST_ASKED) && (
        <Button size="compact-xs" variant="subtle" mih={24} onClick={() => setShowAll(true)}>
          {all.length === FIRST_ASKED ? t("candidates.showMore") : t("candidates.showAll", { count: ranked.length })}
        </Button>
      )}
      {hasUnready && !withUnready && (
        <Button
          size="compact-xs"
          variant="subtle"
          mih={24}
          onClick={() => {
            setWithUnready(true);
            unfreeze();
          }}
        >
          {t("duty.showUnready")}
        </Button>
      )}
    </div>
  );
}
