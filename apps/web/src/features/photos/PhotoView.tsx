import type { Photo } from "@gripboard/contract";
import { Text, UnstyledButton } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Dialog } from "../../ui/Dialog.tsx";
import { formatCoordinates, joinDetails } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./photos.module.css";

/** A reader who may not see an incident's private details gets no `documentId`. */
export const hasImage = ({ documentId }: Photo): boolean => Boolean(documentId);

export const oldestFirst = (photos: Photo[]): Photo[] =>
  photos.filter(hasImage).sort((a, b) => a.observedAt.localeCompare(b.observedAt));

export function PhotoImage({ photo: { id, caption }, isLazy }: { photo: Photo; isLazy?: boolean }) {
  const { t } = useTranslation();
  return (
    <img src={`/api/photos/${id}/image`} alt={caption || t("photos.photo")} loading={isLazy ? "lazy" : undefined} />
  );
}

export function PhotoDialog({ photo, onClose }: { photo: Photo; onClose(): void }) {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const { caption, author, observedAt, location } = photo;
  return (
    <Dialog title={caption || t("photos.photo")} size="64rem" onClose={onClose}>
      <div className={css.large}>
        <PhotoImage photo={photo} />
      </div>
      <Text size="sm" c="dimmed" mt="xs">
        {joinDetails(dayAndTime(observedAt), author, location && formatCoordinates(location.coordinates))}
      </Text>
    </Dialog>
  );
}

export function Thumbnail({ photo }: { photo: Photo }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <UnstyledButton className={css.thumbnail} onClick={() => setOpen(true)}>
        <PhotoImage photo={photo} isLazy />
      </UnstyledButton>
      {isOpen && <PhotoDialog photo={photo} onClose={() => setOpen(false)} />}
    </>
  );
}
