import { useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconMoon, IconSun } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { chooseLanguage } from "../language/i18n.ts";
import { IconButton } from "./IconButton.tsx";

/** The language and the theme. Each shows what it switches to. */
export function usePreferences() {
  const { t, i18n } = useTranslation();
  const { setColorScheme } = useMantineColorScheme();
  const scheme = useComputedColorScheme() === "dark" ? "light" : "dark";
  const [language, name] = i18n.language === "nl" ? ["en", "English"] : ["nl", "Nederlands"];
  const code = language.toUpperCase();
  const Icon = scheme === "dark" ? IconMoon : IconSun;
  const theme = t(`shell.${scheme}`);
  return [
    { key: "language", name, label: `${code}: ${name}`, icon: code, choose: () => chooseLanguage(language) },
    { key: "theme", name: theme, label: theme, icon: <Icon size="1.1rem" />, choose: () => setColorScheme(scheme) },
  ];
}

export const Preferences = () =>
  usePreferences().map(({ key, label, icon, choose }) => (
    <IconButton key={key} label={label} onClick={choose}>
      {icon}
    </IconButton>
  ));
