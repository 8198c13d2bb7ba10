import { Button } from "@mantine/core";
import { Spotlight, spotlight } from "@mantine/spotlight";
import { IconSearch } from "@tabler/icons-react";
import { use, useState } from "react";
import { useTranslation } from "react-i18next";
import { LookupsContext } from "../../../server/lookups.ts";
import { ShortcutKey } from "../../../ui/badges.tsx";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import { SearchResults } from "./SearchResults.tsx";

/**
 * The search dialog for incidents, teams, addresses and phone numbers. Typing a call sign and a status reports that
 * status.
 */
export function Finder() {
  const { t } = useTranslation();
  const [query, setQuery] = useState("");
  const ready = use(LookupsContext) !== null;
  useShortcuts({ "mod+k": spotlight.open });
  return (
    <>
      <Button
        variant="default"
        size="compact-sm"
        fw={500}
        leftSection={<IconSearch size="0.95rem" />}
        rightSection={<ShortcutKey>Ctrl K</ShortcutKey>}
        onClick={spotlight.open}
      >
        {t("common.search")}
      </Button>
      <Spotlight.Root
        query={query}
        onQueryChange={setQuery}
        shortcut={null}
        overlayProps={{ backgroundOpacity: 0.25, blur: 0 }}
        scrollable={false}
        transitionProps={{ duration: 0 }}
        attributes={{ content: { "aria-label": t("common.search") } }}
      >
        <Spotlight.Search
          placeholder={t("finder.hint")}
          aria-label={t("common.search")}
          leftSection={<IconSearch size="1.1rem" />}
          size="md"
          maxLength={200}
          autoFocus
        />
        {ready && <SearchResults text={query.trim()} />}
      </Spotlight.Root>
    </>
  );
}
