import { Menu, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconLanguage, IconMoon, IconSun } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { LANGUAGES, languageName } from "../language/catalogue.ts";
import { chooseLanguage } from "../language/i18n.ts";
import { IconButton } from "./IconButton.tsx";

type Choice = { key: string; name: string; label: string; icon: ReactNode; choose(): void };

/** The languages and the theme that the user can switch to. The current ones are left out. */
export function usePreferences(): { languages: Choice[]; theme: Choice } {
  const { t, i18n } = useTranslation();
  const { setColorScheme } = useMantineColorScheme();
  const scheme = useComputedColorScheme() === "dark" ? "light" : "dark";
  const Icon = scheme === "dark" ? IconMoon : IconSun;
  const themeName = t(`shell.${scheme}`);

  const languages = LANGUAGES.filter((language) => language !== i18n.language).map((language) => {
    const name = languageName(language);
    const code = language.toUpperCase();
    return { key: language, name, label: `${code}: ${name}`, icon: code, choose: () => chooseLanguage(language) };
  });
  const theme = {
    key: "theme",
    name: themeName,
    label: themeName,
    icon: <Icon size="1.1rem" />,
    choose: () => setColorScheme(scheme),
  };
  return { languages, theme };
}

/** With two languages one button switches between them. With more, it opens a menu. */
export function Preferences() {
  const { languages, theme } = usePreferences();
  const [firstLanguage] = languages;
  return (
    <>
      {languages.length > 1 ? (
        <LanguageMenu languages={languages} />
      ) : (
        firstLanguage && <ChoiceButton choice={firstLanguage} />
      )}
      <ChoiceButton choice={theme} />
    </>
  );
}

const ChoiceButton = ({ choice: { label, icon, choose } }: { choice: Choice }) => (
  <IconButton label={label} onClick={choose}>
    {icon}
  </IconButton>
);

function LanguageMenu({ languages }: { languages: Choice[] }) {
  const { t } = useTranslation();
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <IconButton label={t("shell.language")}>
          <IconLanguage size="1.1rem" />
        </IconButton>
      </Menu.Target>
      <Menu.Dropdown>
        {languages.map(({ key, name, choose }) => (
          <Menu.Item key={key} lang={key} onClick={choose}>
            {name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
