import { type Action, type Candidate, canTakeWork } from "@gripboard/contract";
import { Button, NativeSelect } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { usePaper } from "../../../server/paper.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { Confirm, type Question } from "../../../ui/Confirm.tsx";
import { Empty, Loaded } from "../../../ui/Loaded.tsx";
import { useHeld } from "../../../ui/useHeld.ts";
import { leaveField, useKeys } from "../../../ui/useKeys.ts";
import { CandidateRow } from "./CandidateRow.tsx";
import css from "./incident.module.css";

const REFRESH_MS = 5000;
const AT_FIRST = 3;
const KEYED = 9;

/** The suitable available teams, fastest first. Pressing a team's number sends it. */
export function Candidates({ action, onSent }: { action: Action; onSent(): void }) {
  const { t } = useTranslation();
  const { active, labelOf, serviceOfKind } = useLookups();
  const world = useWorld();
  const [type, setType] = useState("");
  const [showAll, setShowAll] = useState(false);
  const params = { id: action.id };
  const at = usePaper((paper) => paper.at) ?? undefined;
  const wish = { type: type || undefined, at, divertible: String(!at) };
  const query = useRead("listCandidates", { params, query: wish }, { everyMs: REFRESH_MS });
  const assign = useCommand("assignTeam", { onDone: onSent });
  const [question, ask] = useState<Question | null>(null);
  const isFree = ({ teamId }: Candidate) =>
    Boolean(at) || canTakeWork(world.team.get(teamId)?.status ?? "out-of-service");

  const all = query.data?.items ?? [];
  const ranked = all.filter(({ divertFromId }) => !divertFromId);
  // A busy team is only offered when it would arrive before every free team. It has no shortcut, because diverting
  // needs confirmation.
  const divertible = all[0]?.divertFromId ? all[0] : undefined;
  function askToDivert({ teamId, callSign, divertFromId }: Candidate): void {
    const from = world.action.get(divertFromId ?? 0);
    ask({
      title: t("candidates.divertQuestion", { callSign }),
      consequence: t("candidates.divertConsequence", { incidentId: from?.incidentId, priority: from?.priority }),
      verb: t("candidates.divert"),
      onYes: () => assign.send({ params, body: { teamId, divert: true } }),
    });
  }

  const { shown: held, pointer, release } = useHeld(ranked);
  const listed = (held.length > 0 ? held : ranked).slice(0, showAll ? undefined : AT_FIRST);
  const send = ({ teamId }: Candidate) => !assign.busy && assign.send({ params, body: { teamId } });
  useKeys(Object.fromEntries(listed.slice(0, KEYED).map((candidate, index) => [index + 1, () => send(candidate)])));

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
              release();
              leaveField();
            }}
          />
        )}
      </div>
      <Loaded query={query}>
        {() =>
          listed.length === 0 ? (
            <Empty>{t("candidates.none")}</Empty>
          ) : (
            <ol {...pointer} aria-label={t("candidates.title")}>
              {listed.map((candidate, index) => (
                <CandidateRow
                  key={candidate.teamId}
                  candidate={candidate}
                  rank={index < KEYED ? index + 1 : undefined}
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
      <Confirm question={question} onClose={() => ask(null)} />
      {!showAll && ranked.length > AT_FIRST && (
        <Button size="compact-xs" variant="subtle" mih={24} onClick={() => setShowAll(true)}>
          {t("candidates.showAll", { count: ranked.length })}
        </Button>
      )}
    </div>
  );
}
