import { type LayerKey, PLACE_LAYERS } from "@gripboard/contract";
import { Button, Checkbox, Divider, Popover, Stack } from "@mantine/core";
import { IconStack2 } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useMapChoices, useMapSetting } from "./choices.ts";

export function LargestCirclesCheckbox() {
  const { t } = useTranslation();
  const checked = useMapChoices((choices) => choices.largestCircles);
  return (
    <Checkbox
      label={t("plans.largestCircles")}
      checked={checked}
      onChange={() => useMapChoices.setState({ largestCircles: !checked })}
    />
  );
}

export function LayerCheckboxes({ value, onChange }: { value: LayerKey[]; onChange(layers: LayerKey[]): void }) {
  const { t } = useTranslation();
  const extras = useMapSetting(({ extraLayers }) => extraLayers);
  const layers = [
    ...PLACE_LAYERS.map((key) => ({ key, label: t(`places.layers.${key}`) })),
    ...extras.map(({ id, name }) => ({ key: id, label: name })),
  ];
  return layers.map(({ key, label }) => (
    <Checkbox
      key={key}
      label={label}
      checked={value.includes(key)}
      onChange={({ target }) => onChange(target.checked ? [...value, key] : value.filter((each) => each !== key))}
    />
  ));
}

export function LayerMenu() {
  const { t } = useTranslation();
  const layers = useMapChoices((choices) => choices.layers);
  return (
    <Popover position="bottom-start" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button size="xs" variant="default" leftSection={<IconStack2 size="1rem" />}>
          {t("places.layerMenu")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="xs">
          <LayerCheckboxes value={layers} onChange={(next) => useMapChoices.setState({ layers: next })} />
          <Divider />
          <LargestCirclesCheckbox />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
