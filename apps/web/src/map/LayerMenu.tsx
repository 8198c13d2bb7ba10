import { Button, Checkbox, Divider, Popover, Stack } from "@mantine/core";
import { IconStack2 } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { LAYERS, useTypesIn } from "../places/layers.ts";
import { useMapChoices } from "./choices.ts";

export function LargestCircles() {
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

export function LayerMenu() {
  const { t } = useTranslation();
  const [typesIn, hidden] = [useTypesIn(), useMapChoices((choices) => choices.hiddenPlaceTypes)];
  return (
    <Popover position="bottom-start" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button size="xs" variant="default" leftSection={<IconStack2 size="1rem" />}>
          {t("places.layerMenu")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Stack gap="xs">
          {LAYERS.map((layer) => {
            const others = hidden.filter((type) => !typesIn(layer).includes(type));
            const isShown = others.length === hidden.length;
            const toggle = () =>
              useMapChoices.setState({ hiddenPlaceTypes: isShown ? [...others, ...typesIn(layer)] : others });
            return <Checkbox key={layer} label={t(`places.layers.${layer}`)} checked={isShown} onChange={toggle} />;
          })}
          <Divider />
          <LargestCircles />
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
