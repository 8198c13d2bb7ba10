import type { LookupList } from "@gripboard/contract";
import { Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { showNotice } from "../../ui/show-notice.ts";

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
  // What was typed gives way to the stored value as soon as that changes.
  const [entry, setEntry] = useState<{ seconds: number | null; over: number }>();
  const typed = entry?.over === value ? entry : undefined;

  function save(): void {
    if (!typed || typed.seconds === null) return;
    if (typed.seconds !== value) onSave(typed.seconds);
  }

  return (
    <NumberField
      label={label}
      value={typed ? typed.seconds : value}
      onChange={(seconds) => setEntry({ seconds, over: value })}
      onBlur={save}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
      min={least}
      max={MAX_SECONDS}
      placeholder={String(value)}
      whole
    />
  );
}

export function Timers() {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const onDone = () => showNotice(t("common.saved"), "done");
  const editSettings = useCommand("editSettings", { onDone, isEdit: true });
  const editValue = useCommand("editLookupValue", { onDone, isEdit: true });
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
