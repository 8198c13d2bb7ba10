import type { FoundAddress } from "@gripboard/contract";
import { Combobox, Group, Loader, Text, TextInput, useCombobox } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconMapPinCheck } from "@tabler/icons-react";
import { type KeyboardEvent, type Ref, useEffect, useEffectEvent, useState } from "react";
import { useTranslation } from "react-i18next";
import { useRegionId } from "../../live/store.ts";
import { describeError } from "../../server/describe-error.ts";
import { useRead } from "../../server/useRead.ts";
import { formatCoordinates } from "../../ui/format.ts";
import type { AddressValue } from "./address-value.ts";
import { usePointOnMap } from "./usePointOnMap.ts";

type Props = {
  ref?: Ref<HTMLInputElement>;
  value: AddressValue;
  onChange(value: AddressValue): void;
  /** Called when the user has finished with this field, so that the form can move the focus on. */
  onDone?(): void;
  error?: string | false;
  autoFocus?: boolean;
};

const TYPING_PAUSE_MS = 80;
const SUGGESTIONS = 8;

export function AddressField({ value: { address, location }, onChange, onDone, ...input }: Props) {
  const { t } = useTranslation();
  const combobox = useCombobox();
  const [q] = useDebouncedValue(address, TYPING_PAUSE_MS);
  const searching = !location && address.trim() !== "";
  const search = useRead(
    "searchAddresses",
    { query: { q, limit: SUGGESTIONS, region: useRegionId() } },
    { enabled: searching, keepPrevious: true },
  );
  const suggestions = search.data?.items ?? [];
  const answered = q === address && !search.isPlaceholderData ? search.data : undefined;
  const [enterIsWaiting, setEnterIsWaiting] = useState(false);
  const locationHint = usePointOnMap({ address, location }, onChange);

  function choose(found: FoundAddress | undefined): void {
    if (!found) return;
    onChange({ address: found.kind === "coordinates" ? "" : found.label, location: found.location });
    combobox.closeDropdown();
  }

  // A fast typist presses Enter before the suggestions arrive and goes on typing. The first suggestion is then chosen
  // when it arrives.
  const onAnswer = useEffectEvent(() => (enterIsWaiting ? choose(suggestions[0]) : combobox.selectFirstOption()));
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
          label={t("fields.address")}
          placeholder={location ? formatCoordinates(location.coordinates) : t("address.hint")}
          description={input.error ? undefined : locationHint || t("address.orClick")}
          inputWrapperOrder={["label", "input", "description", "error"]}
          value={address}
          maxLength={200}
          autoComplete="off"
          spellCheck={false}
          rightSection={
            location ? <IconMapPinCheck size="1.1rem" color="var(--good)" /> : search.isFetching && <Loader size="xs" />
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
      <Combobox.Dropdown hidden={!searching || (!search.data && !search.error)}>
        <Combobox.Options aria-label={t("fields.address")}>
          {search.error ? (
            <Combobox.Empty c="var(--danger)">{describeError(search.error)}</Combobox.Empty>
          ) : (
            suggestions.map(({ label, kind, location, outsideRegion }, index) => (
              <Combobox.Option key={label + location.coordinates} value={String(index)}>
                <Group justify="space-between" wrap="nowrap" gap="xs">
                  {label}
                  <Text span size="xs" c="inherit">
                    {[kind !== "address" && t(`address.kinds.${kind}`), outsideRegion && t("regions.outside")]
                      .filter(Boolean)
                      .join(" · ")}
                  </Text>
                </Group>
              </Combobox.Option>
            ))
          )}
          {!search.error && suggestions.length === 0 && <Combobox.Empty>{t("address.nothing")}</Combobox.Empty>}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
