import type { Photo } from "@gripboard/contract";
import { NEUTRAL_COLOUR } from "../../ui/symbols.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { BadgeLayer } from "../map/BadgeLayer.tsx";
import { hasImage } from "../photos/PhotoView.tsx";

export const PHOTO_LAYER = "photos";

export function PhotoLayer({ photos }: { photos: Photo[] }) {
  const { compactTime } = useTimeFormat();
  const image = `plot/plot:camera/${NEUTRAL_COLOUR}`;
  const badges = photos
    .filter(hasImage)
    .flatMap(({ id, location, observedAt }) =>
      location ? { photoId: id, location, image, opacity: 1, label: compactTime(observedAt) } : [],
    );
  return <BadgeLayer id={PHOTO_LAYER} badges={badges} />;
}
