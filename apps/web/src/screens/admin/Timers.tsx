import type { LookupList } from "@gripboard/contract";
import { NumberInput, Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { Loaded } from "../../ui/Loaded.tsx";

const MAX_SECONDS = 86_400;

/** A number of seconds that is saved when the field loses focus. */
function SecondsField({
  label,
  value,
  least = 0,
  onSave,
}: {
  label: string;
  value: number;
  least?: number;
  onSave(seconds: number): void;
}) {
  const { t } = useTranslation();
  const [refused, setRefused] = useState(false);
  function save(typed: string): void {
    const fits = typed !== "" && Number(typed) >= least && Number(typed) <= MAX_SECONDS;
    setRefused(!fits);
    if (fits && Number(typed) !== value) onSave(Number(typed));
  }
  return (
    <NumberInput
      key={value}
      label={label}
      defaultValue={value}
      error={refused && t("timers.range", { least, most: MAX_SECONDS })}
      onBlur={({ target }) => save(target.value)}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
      allowDecimal={false}
      allowNegative={false}
      hideControls
    />
  );
}

export function Timers() {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const onDone = () => notifications.show({ color: "green", message: t("common.saved"), withCloseButton: false });
  const editSettings = useCommand("editSettings", { onDone });
  const editValue = useCommand("editLookupValue", { onDone });
  const saveTo = (list: LookupList, code: string, field: string) => (seconds: number) =>
    editValue.send({ params: { list, code }, body: { [field]: seconds } });
  const perType = (field: "turnOutSeconds" | "normSeconds") =>
    active("team-types").map((type) => (
      <SecondsField
        key={type.code}
        label={labelOf(type)}
        value={type[field]}
        onSave={saveTo("team-types", type.code, field)}
      />
    ));

  const groups = {
    flags: (
      <Loaded query={useRead("getSettings", {})}>
        {(settings) =>
          (["callWaitSeconds", "moveWaitSeconds", "silenceSeconds"] as const).map((name) => (
            <SecondsField
              key={name}
              label={t(`timers.${name}`)}
              value={settings[name]}
              least={5}
              onSave={(seconds) => editSettings.send({ body: { [name]: seconds } })}
            />
          ))
        }
      </Loaded>
    ),
    waits: active("priorities").map(({ code, waitSeconds }) => (
      <SecondsField key={code} label={code} value={waitSeconds} onSave={saveTo("priorities", code, "waitSeconds")} />
    )),
    turnOut: perType("turnOutSeconds"),
    norms: perType("normSeconds"),
  };
  return (
    <Stack>
      <Text size="sm">{t("timers.intro")}</Text>
      {(["flags", "waits", "turnOut", "norms"] as const).map((name) => (
        <Paper key={name} component="section" aria-label={t(`timers.${name}`)} withBorder p="md">
          <h3 className="caption">{t(`timers.${name}`)}</h3>
          <SimpleGrid cols={{ base: 2, sm: 4 }} mt="xs">
            {groups[name]}
          </SimpleGrid>
        </Paper>
      ))}
    </Stack>
  );
}
