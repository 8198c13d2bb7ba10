import { cause } from "../input/findings.ts";

export const CAUSES = {
  noTime: cause("point", "without a time"),
  badTime: cause("point", "whose time can't be read or lies before 1970"),
  skippedHour: cause("point", "in the hour that the clocks skip in spring"),
  noDate: cause("point", "without a date, for lack of an RMC or ZDA sentence"),
  badPosition: cause("point", "without a valid position"),
  repeated: cause("point", "at the same instant as an earlier one"),
  voidFix: cause("point", "that the receiver marked as void"),
  badChecksum: cause("sentence", "with a wrong or missing checksum"),
  waypoint: cause("waypoint", "outside any track"),
  routePoint: cause("point", "of a planned route"),
  untimedShape: cause("shape", "without a time for each point"),
  unpaired: cause("point", "of a track that has more or fewer times than positions"),
  cutOff: cause("line", "cut off at the end of the file"),
};
