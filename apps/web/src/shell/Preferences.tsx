import { useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconMoon, IconSun } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { chooseLanguage } from "../locales/i18n.ts";
import { IconButton } from "../ui/IconButton.tsx";

/** Each button shows what it switches to. */
export function Preferences() {
  const { t, i18n } = useTranslation();
  const { setColorScheme } = useMantineColorScheme();
  const scheme = useComputedColorScheme() === "dark" ? "light" : "dark";
  const [language, name] = i18n.language === "nl" ? ["en", "EN: English"] : ["nl", "NL: Nederlands"];
  return (
    <>
      <IconButton label={name} onClick={() => chooseLanguage(language)}>
        {language.toUpperCase()}
      </IconButton>
      <IconButton label={t(`shell.${scheme}`)} onClick={() => setColorScheme(scheme)}>
        {scheme === "dark" ? <IconMoon size="1.1rem" /> : <IconSun size="1.1rem" />}
      </IconButton>
    </>
  );
}
