import { message } from "@gripboard/contract";
import type { SkipReason } from "../input/diagnostics.ts";

export const SKIP_REASONS = {
  noTime: (count) => message("point-no-time", { count }),
  badTime: (count) => message("point-bad-time", { count }),
  skippedHour: (count) => message("point-in-skipped-hour", { count }),
  noDate: (count) => message("point-no-date", { count }),
  badPosition: (count) => message("point-bad-position", { count }),
  duplicate: (count) => message("point-duplicate", { count }),
  voidFix: (count) => message("point-void", { count }),
  badChecksum: (count) => message("sentence-bad-checksum", { count }),
  waypoint: (count) => message("waypoint-outside-track", { count }),
  routePoint: (count) => message("point-of-route", { count }),
  untimedShape: (count) => message("shape-no-times", { count }),
  unpaired: (count) => message("point-unpaired", { count }),
  truncatedLine: (count) => message("line-truncated", { count }),
} satisfies Record<string, SkipReason>;
