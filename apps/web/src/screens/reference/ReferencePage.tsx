import { may, role, routes } from "@gripboard/contract";
import { Accordion, Badge, Box, Button, Group, Stack, Text, Title } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { Empty, Loaded } from "../../ui/Loaded.tsx";
import { Page } from "../../ui/Page.tsx";
import { SearchField } from "../../ui/SearchField.tsx";
import { fieldsOf, type Operation, readDocument, type Schema, typeOf } from "./document.ts";
import { Fields, withQuotes } from "./Fields.tsx";

/** A readable version of the OpenAPI document. Like the document, it needs no sign-in. */
export function ReferencePage() {
  const { t } = useTranslation();
  const [words, setWords] = useState("");
  const query = useRead("getOpenApi", {});
  const tools = (
    <Group gap="xs">
      <SearchField label={t("reference.search")} value={words} onChange={setWords} w="18rem" />
      <Button component="a" href={routes.getOpenApi.path} variant="default">
        OpenAPI
      </Button>
      <Button component="a" href="/" variant="default">
        Gripboard
      </Button>
    </Group>
  );
  return (
    <Box component="main" h="100dvh">
      <Page title={t("reference.title")} intro={t("reference.intro")} tools={tools}>
        <Loaded query={query}>{(document) => <Operations document={document} words={words} />}</Loaded>
      </Page>
    </Box>
  );
}

const keyOf = ({ method, path }: Operation) => `${method} ${path}`;

function Operations({ document, words }: { document: unknown; words: string }) {
  const { t } = useTranslation();
  const { operations, shared } = useMemo(() => readDocument(document), [document]);
  const [opened, open] = useState<string | null>(null);
  const wanted = words.toLowerCase().split(" ");
  const shown = operations.filter((each) =>
    wanted.every((word) => `${keyOf(each)} ${each.summary}`.toLowerCase().includes(word)),
  );
  if (shown.length === 0) return <Empty>{t("reference.none")}</Empty>;
  return [...new Set(shown.map(({ tags }) => tags[0]))].sort().map((tag) => (
    <section key={tag}>
      <Title order={3} size="h5" mb={4}>
        {tag}
      </Title>
      <Accordion
        variant="contained"
        value={opened}
        onChange={open}
        styles={{ item: { background: "var(--mantine-color-body)" }, label: { paddingBlock: 8 } }}
      >
        {shown
          .filter(({ tags }) => tags[0] === tag)
          .map((each) => (
            <Accordion.Item key={keyOf(each)} value={keyOf(each)}>
              <Accordion.Control>
                <Group component="span" gap="sm" wrap="nowrap" align="baseline">
                  <Badge component="span" w="4.5rem" flex="none" variant={each.method === "GET" ? "default" : "filled"}>
                    {each.method}
                  </Badge>
                  <Text span size="sm" ff="monospace" flex="0 1 24rem" className="typed">
                    {each.path}
                  </Text>
                  <Text span size="sm" flex={1} lang="en">
                    {withQuotes(each.summary)}
                  </Text>
                </Group>
              </Accordion.Control>
              <Accordion.Panel>
                {opened === keyOf(each) && <Details operation={each} shared={shared} />}
              </Accordion.Panel>
            </Accordion.Item>
          ))}
      </Accordion>
    </section>
  ));
}

function Details({ operation, shared }: { operation: Operation; shared: Record<string, Schema> }) {
  const { t } = useTranslation();
  const { parameters, requestBody, responses, "x-permission": permission } = operation;
  const roles = role.options.filter(
    (each) =>
      permission !== "public" && (each === "partner" ? operation["x-partners"] : may({ role: each }, permission)),
  );
  const bodies = [
    { title: t("reference.body"), content: requestBody?.content },
    ...Object.entries(responses).map(([status, { content }]) => ({
      title: t("reference.answer", { status }),
      content,
    })),
  ];
  return (
    <Stack gap="sm">
      <Text size="sm">
        {roles.length > 0
          ? t("reference.roles", { roles: roles.map((each) => t(`roles.${each}`)).join(", ") })
          : t("reference.public")}
      </Text>
      {parameters.length > 0 && (
        <div>
          <Text className="caption">{t("reference.parameters")}</Text>
          <Fields fields={parameters} shared={shared} />
        </div>
      )}
      {bodies.flatMap(({ title, content = {} }) =>
        Object.entries(content).map(([type, { schema }]) => (
          <div key={title + type}>
            <Text className="caption">{[title, type, typeOf(schema)].join(" · ")}</Text>
            <Fields fields={fieldsOf(schema, shared)} shared={shared} />
          </div>
        )),
      )}
    </Stack>
  );
}
