import type { FoundAddress } from "@gripboard/contract";
import { MAX_ADDRESS_QUERY_LENGTH } from "@gripboard/contract";
import { Combobox, Loader, TextInput, useCombobox } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconMapPinCheck } from "@tabler/icons-react";
import { type KeyboardEvent, type Ref, useEffect, useEffectEvent, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useRegionId } from "../../live/store.ts";
import { describeError } from "../../server/describe-error.ts";
import { useRead } from "../../server/useRead.ts";
import { formatCoordinates } from "../../ui/format.ts";
import { AddressOption } from "./AddressOption.tsx";
import type { AddressValue } from "./address-value.ts";
import { DirectionChoice } from "./DirectionChoice.tsx";
import { usePointOnMap } from "./usePointOnMap.ts";

type Props = {
  ref?: Ref<HTMLInputElement>;
  value: AddressValue;
  onChange(value: AddressValue): void;
  /** Gets the typed words that the chosen place doesn't account for, such as a floor. Without it they follow the address. */
  onNote?(note: string, replaced: string): void;
  /** Called when the user has finished with this field, so that the form can move the focus on. */
  onDone?(): void;
  /** The label of a second address in a form. Clicks on the map stay with the first. */
  secondLabel?: string;
  error?: string | false;
  autoFocus?: boolean;
};

const TYPING_PAUSE_MS = 80;
const RETRY_MS = 2000;
const SUGGESTIONS = 8;
const NEEDS_A_LOOK: FoundAddress["doubt"][] = ["other-town", "other-house", "other-postcode", "off-map"];
const MAX_ADDRESS_LENGTH = 300;

export function AddressField({ value: { address, location }, onChange, onNote, onDone, secondLabel, ...input }: Props) {
  const { t } = useTranslation();
  const combobox = useCombobox();
  const [q] = useDebouncedValue(address, TYPING_PAUSE_MS);
  const searching = !location && address.trim() !== "";
  const search = useRead(
    "searchAddresses",
    { query: { q, limit: SUGGESTIONS, region: useRegionId() } },
    { enabled: searching, keepPrevious: true, retryEveryMs: RETRY_MS },
  );
  const suggestions = search.data?.items ?? [];
  const answered = q === address && !search.isPlaceholderData ? search.data : undefined;
  const [enterIsWaiting, setEnterIsWaiting] = useState(false);
  const lastNote = useRef("");
  const { hint, carriageways, isNowhere } = usePointOnMap({ address, location }, onChange, !secondLabel);

  function choose(found: FoundAddress | undefined): void {
    if (!found) return;
    const label = found.note && !onNote ? `${found.label} (${found.note})`.slice(0, MAX_ADDRESS_LENGTH) : found.label;
    onChange({ address: found.kind === "coordinates" ? "" : label, location: found.location });
    onNote?.(found.note ?? "", lastNote.current);
    lastNote.current = found.note ?? "";
    combobox.closeDropdown();
  }

  // A fast typist presses Enter before the suggestions arrive and goes on typing. The first suggestion is then chosen
  // when it arrives, unless it may well be another place than the one typed, which the user must see first.
  const onAnswer = useEffectEvent(() =>
    enterIsWaiting && !NEEDS_A_LOOK.includes(suggestions[0]?.doubt)
      ? choose(suggestions[0])
      : combobox.selectFirstOption(),
  );
  useEffect(() => {
    if (!answered) return;
    onAnswer();
    setEnterIsWaiting(false);
  }, [answered]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (key !== "Enter" && key !== "Tab") return;
    if (key === "Enter" && onDone) event.preventDefault();
    const highlighted = answered?.items[Math.max(0, combobox.getSelectedOptionIndex())];
    if (searching && answered) choose(highlighted);
    else setEnterIsWaiting(searching);
    combobox.resetSelectedOption();
    // When no address matches, the focus stays in the field so that the user can try again.
    if (key === "Enter" && !(searching && answered && !highlighted)) onDone?.();
  }

  return (
    <Combobox
      store={combobox}
      onOptionSubmit={(index) => {
        choose(suggestions[Number(index)]);
        onDone?.();
      }}
      shadow="md"
      offset={2}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          {...input}
          label={secondLabel ?? t("fields.address")}
          placeholder={location ? formatCoordinates(location.coordinates) : t("address.hint")}
          description={input.error ? undefined : hint || (!secondLabel && t("address.orClick"))}
          descriptionProps={isNowhere ? { c: "var(--danger)", fw: 650 } : undefined}
          inputWrapperOrder={["label", "input", "description", "error"]}
          value={address}
          maxLength={/^\S*$|https?:/.test(address) ? MAX_ADDRESS_QUERY_LENGTH : MAX_ADDRESS_LENGTH}
          autoComplete="off"
          spellCheck={false}
          rightSection={
            location
              ? !isNowhere && <IconMapPinCheck size="1.1rem" color="var(--good)" />
              : search.isFetching && <Loader size="xs" />
          }
          onChange={(event) => {
            onChange({ address: event.target.value, location: null });
            setEnterIsWaiting(false);
            combobox.resetSelectedOption();
            combobox.openDropdown();
          }}
          onKeyDown={onKeyDown}
          onFocus={() => searching && combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      {carriageways && <DirectionChoice carriageways={carriageways} onChange={onChange} />}
      <Combobox.Dropdown hidden={!searching || (!search.data && !search.error)}>
        <Combobox.Options aria-label={t("fields.address")}>
          {search.error ? (
            <Combobox.Empty c="var(--danger)">{describeError(search.error)}</Combobox.Empty>
          ) : (
            suggestions.map((found, index) => (
              <Combobox.Option key={found.label + found.location.coordinates} value={String(index)}>
                <AddressOption found={found} />
              </Combobox.Option>
            ))
          )}
          {!search.error && suggestions.length === 0 && <Combobox.Empty>{t("address.nothing")}</Combobox.Empty>}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
