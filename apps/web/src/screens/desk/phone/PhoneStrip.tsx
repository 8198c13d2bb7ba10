import type { ListedPhoneCall, PhoneCall } from "@gripboard/contract";
import { listPhoneCalls } from "@gripboard/contract";
import { ActionIcon, Button, Menu, Popover, TextInput } from "@mantine/core";
import { IconCheck, IconPhoneCall, IconPhoneIncoming, IconPhoneX } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { usePhoneHandover } from "../../../features/queue/new-call.ts";
import { useIsPast, useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { ShortcutKey } from "../../../ui/badges.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Elapsed } from "../../../ui/time.tsx";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useSelection } from "../state/useSelection.ts";
import { describeUncertainty } from "./CallerCard.tsx";
import css from "./phone.module.css";
import { useAnswering, useDeskName } from "./useAnswering.ts";

/** More rows than this are drawn only when the user asks. */
const ROWS_AT_ONCE = 20;

/** The phone calls that ring, this desk's own, and the callers to call back. It lies below the queue, so it moves no row. */
export function PhoneStrip() {
  const { t } = useTranslation();
  const { isMine, open } = useAnswering();
  const [wanted, setWanted] = useState(ROWS_AT_ONCE);
  const all = listPhoneCalls(useWorld().phoneCall.values());
  const inState = (state: PhoneCall["state"]) => all.filter((each) => each.state === state);
  const [ringing, answered, abandoned] = [inState("ringing"), inState("answered"), inState("abandoned")];
  const rows = [...answered.filter(isMine), ...ringing, ...abandoned, ...answered.filter((each) => !isMine(each))];
  const { shown, hoverProps } = useFrozenOnHover(rows);
  if (rows.length === 0) return null;
  return (
    <section className={css.strip} aria-label={t("phone.title")}>
      <div className={css.head}>
        <h2 className="caption">{t("phone.title")}</h2>
        <span>
          {joinDetails(
            ringing.length > 0 && t("phone.ringingCount", { total: ringing.length }),
            abandoned.length > 0 && t("phone.callBackCount", { total: abandoned.length }),
          )}
        </span>
        <DeskName />
      </div>
      <div className={css.rows} {...hoverProps}>
        {shown.slice(0, wanted).map((row) => {
          const current = rows.find(({ id }) => id === row.id);
          return (
            <PhoneRow
              key={row.id}
              call={current ?? row}
              isGone={!current}
              isMine={isMine(current ?? row)}
              onOpen={open}
            />
          );
        })}
        {shown.length > wanted && (
          <Button variant="subtle" size="compact-sm" fullWidth onClick={() => setWanted(wanted + ROWS_AT_ONCE)}>
            {t("queue.more", { count: shown.length - wanted })}
          </Button>
        )}
      </div>
    </section>
  );
}

function DeskName() {
  const { t } = useTranslation();
  const [name, setName] = useDeskName();
  return (
    <Popover position="top-end" width="16rem" shadow="md" trapFocus>
      <Popover.Target>
        <Button variant="subtle" size="compact-xs" maw="7rem">
          {name ? t("phone.deskNamed", { name }) : t("phone.setDesk")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <TextInput
          label={t("phone.desk")}
          description={t("phone.deskHint")}
          value={name}
          maxLength={100}
          onChange={({ target }) => setName(target.value)}
        />
      </Popover.Dropdown>
    </Popover>
  );
}

type RowProps = { call: ListedPhoneCall; isMine: boolean; isGone: boolean; onOpen(call: PhoneCall): void };

function PhoneRow({ call, isMine, isGone, onOpen }: RowProps) {
  const { t, i18n } = useTranslation();
  const { select } = useSelection();
  const isPast = useIsPast();
  const isWaiting = usePhoneHandover(({ waiting }) => waiting?.id === call.id);
  const { state, number, desk, fix, location, attempts, since, answeredAt } = call;
  const isAbandoned = state === "abandoned";
  const Icon = isAbandoned ? IconPhoneX : state === "ringing" ? IconPhoneIncoming : IconPhoneCall;
  const what = isAbandoned
    ? t("phone.gaveUp", { count: attempts })
    : state === "ringing"
      ? t("phone.ringing")
      : t(isMine ? "phone.atYourDesk" : desk ? "phone.atDesk" : "phone.answered", { name: desk });
  return (
    <div className={css.row} data-state={state} data-waiting={isWaiting}>
      <button
        type="button"
        disabled={isGone || (isPast && !location)}
        onClick={() => (isPast ? select({ point: String(location?.coordinates) }) : onOpen(call))}
      >
        <Icon size="1.1rem" />
        <b>{number ?? t("phone.withheld")}</b>
        {isWaiting ? <ShortcutKey>N</ShortcutKey> : <Elapsed since={answeredAt ?? since} />}
        <small>{joinDetails(what, fix && `${t("phone.located")} ${describeUncertainty(fix, i18n.language)}`)}</small>
      </button>
      {isAbandoned && !isPast && <CloseMenu call={call} disabled={isGone} />}
    </div>
  );
}

function CloseMenu({ call: { id, number }, disabled }: { call: PhoneCall; disabled: boolean }) {
  const { t } = useTranslation();
  const reasons = useLookups().options("dismiss-reasons");
  const close = useCommand("closePhoneCall");
  const send = (reason: string | null) => close.send({ params: { id }, body: { reason } });
  return (
    <Menu position="right-end">
      <Menu.Target>
        <ActionIcon
          variant="default"
          disabled={disabled}
          loading={close.busy}
          aria-label={t("phone.close", { number: number ?? t("phone.withheld") })}
        >
          <IconCheck size="1rem" />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => send(null)}>{t("phone.reached")}</Menu.Item>
        <Menu.Label>{t("phone.closeAs")}</Menu.Label>
        {reasons.map(({ value, label }) => (
          <Menu.Item key={value} onClick={() => send(value)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
