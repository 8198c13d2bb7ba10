import type { Feed, FeedKind } from "@gripboard/contract";
import { feedKind } from "@gripboard/contract";
import { Autocomplete, Button, Checkbox, Stack, TagsInput, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { describeProblem } from "../../../features/pages/describe-page.ts";
import { describeMessage } from "../../../language/describe-message.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { Form } from "../../../ui/Form.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { RecordTable } from "../../../ui/RecordTable.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

const REFRESH_MS = 3000;

/** Addresses that are known to fit. The terms of each publisher are in `docs/integration.md`. */
const KNOWN_URLS: Record<FeedKind, string[]> = {
  weather: ["https://api.met.no/weatherapi/locationforecast/2.0/compact", "https://api.open-meteo.com/v1/forecast"],
  warnings: ["https://feeds.meteoalarm.org/feeds/meteoalarm-legacy-atom-netherlands"],
  closures: ["https://opendata.ndw.nu/tijdelijke_verkeersmaatregelen_afsluitingen.xml.gz"],
};

export function Feeds() {
  const { t } = useTranslation();
  const query = useRead("listFeeds", {}, { everyMs: REFRESH_MS });
  return (
    <Stack>
      <Text size="sm">{t("feeds.intro")}</Text>
      <RecordTable
        query={{ ...query, data: query.data?.items }}
        columns={[
          { label: t("feeds.publisher"), cell: ({ name }) => name },
          {
            label: t("feeds.kind"),
            cell: ({ kind, areaCodes }) => joinDetails(t(`feeds.kinds.${kind}`), areaCodes.join(", ")),
          },
          { label: t("fields.state"), cell: (feed) => <State feed={feed} /> },
          { label: t("feeds.poll"), unlabelled: true, cell: (feed) => feed.active && <PollButton feed={feed} /> },
        ]}
        empty={t("feeds.none")}
        addLabel={t("feeds.add")}
        editable={{ nameOf: ({ name }) => name, remove: "removeFeed" }}
        size="lg"
        form={(close, feed) => <FeedForm feed={feed} onClose={close} />}
      />
    </Stack>
  );
}

function State({
  feed: { kind, active, problem, reason, workedAt, itemCount, skippedCount, isStale },
}: {
  feed: Feed;
}) {
  const { t } = useTranslation();
  const { compactTimeWithSeconds: when } = useTimeFormat();
  return (
    <Text size="sm" c={isStale ? "var(--late)" : undefined}>
      {joinDetails(
        !active && t("paging.off"),
        problem && describeProblem(problem, t),
        reason && t("feeds.unreadable", { reason: describeMessage(reason) }),
        workedAt ? t("feeds.workedAt", { time: when(workedAt) }) : t("feeds.neverWorked"),
        workedAt && t(`feeds.items.${kind}`, { total: itemCount }),
        skippedCount > 0 && t("feeds.skipped", { total: skippedCount }),
      )}
    </Text>
  );
}

function PollButton({ feed: { id, name } }: { feed: Feed }) {
  const { t } = useTranslation();
  const poll = useCommand("pollFeed");
  return (
    <Button
      size="compact-sm"
      variant="subtle"
      loading={poll.busy}
      aria-label={`${t("feeds.poll")}: ${name}`}
      onClick={() => poll.send({ params: { id } })}
    >
      {t("feeds.poll")}
    </Button>
  );
}

const BLANK: Pick<Feed, "kind" | "areaCodes" | "contact" | "active"> = {
  kind: "weather",
  areaCodes: [],
  contact: "",
  active: true,
};

function FeedForm({ feed, onClose }: { feed?: Feed; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(`feed ${feed?.id}`, feed ?? BLANK, { isEdit: Boolean(feed), onDone: onClose });
  const { values, edits, text, choice, flag } = form;
  // An address can hold a key, so it is kept out of the draft, which is written to the browser's storage.
  const [url, setUrl] = useState("");
  const edit = useCommand("editFeed", { inlineError: true, isEdit: true, onDone: form.done });
  const create = useCommand("createFeed", { inlineError: true, onDone: form.done });
  return (
    <Form
      form={form}
      command={feed ? edit : create}
      submitLabel={t(feed ? "common.save" : "common.add")}
      onSubmit={() =>
        feed
          ? edit.send({ params: { id: feed.id }, body: { ...edits, url: url || undefined } })
          : create.send({ body: { ...values, url } })
      }
      onCancel={form.done}
    >
      {!feed && (
        <SelectField
          label={t("feeds.kind")}
          data={feedKind.options.map((value) => ({ value, label: t(`feeds.kinds.${value}`) }))}
          {...choice("kind")}
          allowDeselect={false}
        />
      )}
      <Autocomplete
        label={t("fields.url")}
        description={t(`feeds.formats.${values.kind}`)}
        placeholder={feed && t("feeds.keepUrl", { name: feed.name })}
        data={KNOWN_URLS[values.kind]}
        value={url}
        onChange={setUrl}
        required={!feed}
      />
      {values.kind === "warnings" && (
        <TagsInput
          label={t("feeds.areaCodes")}
          description={t("feeds.areaCodesHint")}
          splitChars={[",", " "]}
          {...choice("areaCodes")}
        />
      )}
      <TextInput label={t("feeds.contact")} description={t("feeds.contactHint")} {...text("contact")} maxLength={200} />
      {feed && <Checkbox label={t("paging.on")} {...flag("active")} />}
    </Form>
  );
}
