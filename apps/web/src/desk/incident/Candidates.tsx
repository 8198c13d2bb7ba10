import { type Action, type Candidate, canTakeWork } from "@gripboard/contract";
import { Button, NativeSelect } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../live/store.ts";
import { refresh } from "../../server/api.ts";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { formatDistance, formatDuration } from "../../ui/format.ts";
import { Empty, Loaded } from "../../ui/Loaded.tsx";
import { Key, StatusMark } from "../../ui/marks.tsx";
import { useHeld } from "../../ui/useHeld.ts";
import { useKeys } from "../../ui/useKeys.ts";
import { PositionAge } from "../teams/PositionAge.tsx";
import css from "./incident.module.css";

const REFRESH_MS = 5000;
const AT_FIRST = 3;
const KEYED = 9;

/** The suitable available teams, the fastest first. A number key sends one. */
export function Candidates({ action, onSent }: { action: Action; onSent(): void }) {
  const { t } = useTranslation();
  const { active, labelOf, serviceOfKind } = useLookups();
  const world = useWorld();
  const [type, setType] = useState("");
  const [showAll, setShowAll] = useState(false);
  const params = { id: action.id };
  const query = useRead("listCandidates", { params, query: { type: type || undefined } }, { everyMs: REFRESH_MS });
  const assign = useCommand("assignTeam", { onDone: onSent });

  const free = [...world.team.values()].filter(({ status }) => canTakeWork(status)).map(({ id }) => id);
  const situation = `${free} ${world.incident.get(action.incidentId)?.location.coordinates}`;
  useEffect(() => void (situation && refresh("listCandidates")), [situation]);

  const ranked = query.data?.items ?? [];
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
                  rank={index + 1}
                  disabled={assign.busy || !free.includes(candidate.teamId)}
                  onSend={() => send(candidate)}
                />
              ))}
            </ol>
          )
        }
      </Loaded>
      {!showAll && ranked.length > AT_FIRST && (
        <Button size="compact-xs" variant="subtle" mih={24} onClick={() => setShowAll(true)}>
          {t("candidates.showAll", { count: ranked.length })}
        </Button>
      )}
    </div>
  );
}

type RowProps = { candidate: Candidate; rank: number; disabled: boolean; onSend(): void };

function CandidateRow({ candidate, rank, disabled, onSend }: RowProps) {
  const { t, i18n } = useTranslation();
  const { teamId, callSign, seconds, metres, straightLineMetres } = candidate;
  const status = useWorld().team.get(teamId)?.status;
  const distance = (length: number) => formatDistance(length, i18n.language);
  return (
    <li className={css.candidate}>
      <span>{rank <= KEYED && <Key>{rank}</Key>}</span>
      <span className={css.crew}>
        {status && <StatusMark status={status} />}
        <b className="typed">{callSign}</b>
        <PositionAge teamId={teamId} />
      </span>
      {seconds !== null && metres !== null ? (
        <>
          <b className="figures">{formatDuration(seconds)}</b>
          <span className={`figures ${css.state}`}>{distance(metres)}</span>
        </>
      ) : (
        <span className={css.noRoute}>
          {straightLineMetres === null
            ? t("team.noPosition")
            : t("candidates.noRoute", { distance: distance(straightLineMetres) })}
        </span>
      )}
      <Button
        size="compact-sm"
        variant={rank === 1 ? "filled" : "default"}
        disabled={disabled}
        aria-label={`${t("candidates.assign")} ${callSign}`}
        onClick={onSend}
      >
        {t("candidates.assign")}
      </Button>
    </li>
  );
}
