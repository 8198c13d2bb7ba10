import lookups from "./001-lookups.ts";
import organisation from "./002-organisation.ts";
import journal from "./003-journal.ts";
import map from "./004-map.ts";
import dispatch from "./005-dispatch.ts";
import positions from "./006-positions.ts";
import drawings from "./007-drawings.ts";
import signals from "./008-signals.ts";
import command from "./009-command.ts";
import pastCalls from "./010-past-calls.ts";
import hazmat from "./011-hazmat.ts";
import plans from "./012-plans.ts";
import vehicleViews from "./013-vehicle-views.ts";
import regions from "./014-regions.ts";
import servers from "./015-servers.ts";
import gisViews from "./016-gis-views.ts";
import languages from "./017-languages.ts";
import statements from "./018-statements.ts";
import whereabouts from "./019-whereabouts.ts";
import overRange from "./020-over-range.ts";
import callSigns from "./021-call-signs.ts";
import urgentCommands from "./022-urgent-commands.ts";
import documentChunks from "./023-document-chunks.ts";
import localQuestions from "./024-local-questions.ts";
import jobs from "./025-jobs.ts";
import mapDetails from "./026-map-details.ts";
import driving from "./027-driving.ts";
import preparedMaps from "./028-prepared-maps.ts";
import busyDesk from "./029-busy-desk.ts";
import duty from "./030-duty.ts";
import messages from "./031-messages.ts";
import pages from "./032-pages.ts";
import webhooks from "./033-webhooks.ts";
import photos from "./034-photos.ts";
import persons from "./035-persons.ts";
import meetings from "./036-meetings.ts";
import sections from "./037-sections.ts";
import publicInformation from "./038-public-information.ts";
import audiences from "./039-audiences.ts";
import signOn from "./040-sign-on.ts";
import accessRecords from "./041-access-records.ts";
import seals from "./042-seals.ts";
import phones from "./043-phones.ts";
import callerLocations from "./044-caller-locations.ts";
import feeds from "./045-feeds.ts";
import writtenCalls from "./046-written-calls.ts";
import moreGisViews from "./047-more-gis-views.ts";

/** Listed here and not read from the folder, so that the build can bundle them. The names are stored with the data. */
export const MIGRATIONS = [
  { name: "001-lookups", ...lookups },
  { name: "002-organisation", ...organisation },
  { name: "003-journal", ...journal },
  { name: "004-map", ...map },
  { name: "005-dispatch", ...dispatch },
  { name: "006-positions", ...positions },
  { name: "007-drawings", ...drawings },
  { name: "008-signals", ...signals },
  { name: "009-command", ...command },
  { name: "010-past-calls", ...pastCalls },
  { name: "011-hazmat", ...hazmat },
  { name: "012-plans", ...plans },
  { name: "013-vehicle-views", ...vehicleViews },
  { name: "014-regions", ...regions },
  { name: "015-servers", ...servers },
  { name: "016-gis-views", ...gisViews },
  { name: "017-languages", ...languages },
  { name: "018-statements", ...statements },
  { name: "019-whereabouts", ...whereabouts },
  { name: "020-over-range", ...overRange },
  { name: "021-call-signs", ...callSigns },
  { name: "022-urgent-commands", ...urgentCommands },
  { name: "023-document-chunks", ...documentChunks },
  { name: "024-local-questions", ...localQuestions },
  { name: "025-jobs", ...jobs },
  { name: "026-map-details", ...mapDetails },
  { name: "027-driving", ...driving },
  { name: "028-prepared-maps", ...preparedMaps },
  { name: "029-busy-desk", ...busyDesk },
  { name: "030-duty", ...duty },
  { name: "031-messages", ...messages },
  { name: "032-pages", ...pages },
  { name: "033-webhooks", ...webhooks },
  { name: "034-photos", ...photos },
  { name: "035-persons", ...persons },
  { name: "036-meetings", ...meetings },
  { name: "037-sections", ...sections },
  { name: "038-public-information", ...publicInformation },
  { name: "039-audiences", ...audiences },
  { name: "040-sign-on", ...signOn },
  { name: "041-access-records", ...accessRecords },
  { name: "042-seals", ...seals },
  { name: "043-phones", ...phones },
  { name: "044-caller-locations", ...callerLocations },
  { name: "045-feeds", ...feeds },
  { name: "046-written-calls", ...writtenCalls },
  { name: "047-more-gis-views", ...moreGisViews },
];

export const EXTENSIONS = ["postgis", "btree_gist"];

/** A database can hold others too, such as the styles that QGIS saves. */
export const OWN_TABLES = MIGRATIONS.flatMap(({ tables }) => tables);

/**
 * A backup leaves these out. A restored job must not run again, and its file can hold passwords. What is prepared from
 * the maps is prepared again, and a restored page must not be sent again. A caller's location that is
 * only held for a while must not outlive that in a backup.
 */
export const PASSING_TABLES = [...jobs.tables, ...preparedMaps.tables, ...callerLocations.tables, "page_deliveries"];
