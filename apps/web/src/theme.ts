import { type CSSVariablesResolver, createTheme } from "@mantine/core";

const LIST = {
  defaultProps: { withScrollArea: false, comboboxProps: { shadow: "md" } },
  styles: { options: { maxHeight: "20rem", overflowY: "auto" } },
};

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  primaryColor: "brand",
  primaryShade: 7,
  defaultRadius: "sm",
  respectReducedMotion: true,
  fontSizes: { xs: "0.75rem", sm: "0.8125rem", md: "0.875rem", lg: "1rem", xl: "1.125rem" },
  headings: { fontWeight: "650" },
  // biome-ignore format: one line for each scale
  colors: {
    brand: ["#e9f1fc", "#d3e2f8", "#a9c7f1", "#8ab4f0", "#6ba0e8", "#4286dd", "#2a70cc", "#1c5fb8", "#17509c", "#123f7c"],
    dark: ["#e4e8ee", "#c3c9d3", "#a3acba", "#7d8796", "#3a424e", "#2c333d", "#232932", "#1a1f26", "#14181e", "#0e1116"],
  },
  components: {
    Input: { defaultProps: { size: "sm" } },
    // For accessibility, a menu may contain only items, and a scrolling list must be the list box itself.
    Menu: {
      defaultProps: { withInitialFocusPlaceholder: false, shadow: "md" },
      styles: { dropdown: { borderColor: "var(--mantine-color-default-border)" } },
    },
    Select: LIST,
    MultiSelect: LIST,
    Tooltip: { defaultProps: { openDelay: 400, events: { hover: true, focus: true, touch: false } } },
  },
});

/** Mantine's own greys for secondary text are too faint for WCAG AA. */
export const themeVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-text": "#161b22",
    "--mantine-color-dimmed": "#566070",
    "--mantine-color-placeholder": "#6b7482",
    "--mantine-color-error": "#c0262d",
  },
  dark: {
    "--mantine-color-brand-light-color": "#a9c7f1",
    "--mantine-color-placeholder": "#939cab",
    "--mantine-color-error": "#ff8f8f",
  },
});
