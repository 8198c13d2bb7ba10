import { type Id, instantAt, type PictureIncident, type RequestOf } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { FileButton, TextInput } from "@mantine/core";
import { IconCamera } from "@tabler/icons-react";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { create } from "zustand";
import { serverNowMs } from "../../live/store.ts";
import { newIdempotencyKey } from "../../server/api.ts";
import { showNotice } from "../../ui/show-notice.ts";
import { shrinkPhoto } from "../../ui/shrink-photo.ts";
import { BigButton, BottomSheet, SheetForm } from "./BottomSheet.tsx";
import { unsentFixes } from "./fixes.ts";
import { keepImage } from "./images.ts";
import css from "./messages.module.css";
import type { Crew } from "./useCrew.ts";

type Taken = {
  image: Blob;
  url: string;
  key: string;
  incidentId: Id;
  request: Pick<RequestOf<"addPhoto">["body"], "location" | "observedAt">;
};

/** Where the crew is, if that is known. A photo without a place isn't put on the map. */
function placeOf({ team, status }: Crew, incident: PictureIncident) {
  const fix = unsentFixes(team.id).at(-1) ?? team.position;
  if (fix?.observedAt && serverNowMs() - Date.parse(fix.observedAt) < 5 * MINUTE_MS) return fix.location;
  return status === "on-scene" ? incident.location : null;
}

/** It is kept outside the job's card, so that a photo survives if the job ends while its caption is typed. */
const useTaken = create<{ taken?: Taken }>(() => ({}));

export function PhotoButton({ crew, incident }: { crew: Crew; incident: PictureIncident }) {
  const { t } = useTranslation();
  const resetInput = useRef<() => void>(null);

  async function take(file: File | null): Promise<void> {
    if (!file) return;
    const request = { location: placeOf(crew, incident), observedAt: instantAt(Math.round(serverNowMs())) };
    const image = await shrinkPhoto(file).catch(() => showNotice(t("photos.unreadable"), "warning"));
    resetInput.current?.();
    if (image instanceof Blob)
      useTaken.setState({
        taken: { image, url: URL.createObjectURL(image), key: newIdempotencyKey(), incidentId: incident.id, request },
      });
  }

  return (
    <FileButton
      accept="image/*"
      capture="environment"
      resetRef={resetInput}
      onChange={take}
      inputProps={{ "aria-label": t("photos.take") }}
    >
      {(props) => (
        <BigButton {...props}>
          <IconCamera />
          {t("photos.photo")}
        </BigButton>
      )}
    </FileButton>
  );
}

export function TakenPhoto({ crew }: { crew: Crew }) {
  const { taken } = useTaken();
  return taken && <CaptionSheet key={taken.key} crew={crew} taken={taken} />;
}

function CaptionSheet({ crew, taken: { image, url, key, incidentId, request } }: { crew: Crew; taken: Taken }) {
  const { t } = useTranslation();
  const [caption, setCaption] = useState("");

  function close(): void {
    useTaken.setState({ taken: undefined });
    URL.revokeObjectURL(url);
  }

  async function send(): Promise<void> {
    try {
      await keepImage(key, crew.userId, image);
      crew.queueRequest(
        () => ({ name: "addPhoto", request: { params: { id: incidentId }, body: { ...request, caption } } }),
        { key },
      );
      close();
    } catch {
      showNotice(t("photos.noRoom"), "warning");
    }
  }

  return (
    <BottomSheet title={`${t("photos.photo")} · #${incidentId}`} onClose={close}>
      <SheetForm onSend={send}>
        <img className={css.preview} src={url} alt={t("photos.photo")} />
        <TextInput
          size="lg"
          label={t("photos.caption")}
          value={caption}
          onChange={({ target }) => setCaption(target.value)}
          maxLength={500}
        />
      </SheetForm>
    </BottomSheet>
  );
}
