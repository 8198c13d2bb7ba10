/** What an import warns of. The API gives these texts to programs, so they stay as released. */
export const IMPORT_MESSAGES = {
  // What was skipped. `what` is one of the pairs further down, and `tally` one of the codes that start with `tally`.
  skipped: "Skipped the {{what}}.",
  "skipped-with-example": 'Skipped the {{what}}: "{{example}}".',
  "skipped-tally": "Skipped {{tally}}.",
  tally: "{{total, number}} {{what}}",
  "tally-with-example": '{{total, number}} {{what}}, such as "{{example}}"',
  "tally-with-line": "{{tally}} (line {{line}})",
  "more-warnings_one": "{{count, number}} more rows have a warning.",
  "more-warnings_other": "{{count, number}} more rows have a warning.",

  // Any file
  "only-first-sheet": 'Of its {{sheets}} sheets, only "{{sheet}}" was read.',
  "only-main-kml": "Only the main one of its {{documents}} KML documents was read.",
  "damaged-characters": "The file has damaged characters; check the spelling of names.",
  "read-as-windows-1252": "The file isn't UTF-8 and was read as Windows-1252; check the spelling of names.",
  "assumed-time-zone": "Times without a zone were read as {{timeZone}} time.",
  "line-truncated_one": "line cut off at the end of the file",
  "line-truncated_other": "lines cut off at the end of the file",
  "row-extra-cells_one": "row with more cells than the header",
  "row-extra-cells_other": "rows with more cells than the header",

  // Divisions, regions, departments, vehicles, teams and users
  "row-bad-position_one": "row whose position is neither WGS84 nor RD",
  "row-bad-position_other": "rows whose position is neither WGS84 nor RD",
  "row-no-road-or-km_one": "row without a road number or kilometres",
  "row-no-road-or-km_other": "rows without a road number or kilometres",
  "row-bad-boundary_one": "row whose boundary is no polygon in WGS84 or RD, or has over {{limit, number}} corners",
  "row-bad-boundary_other": "rows whose boundary is no polygon in WGS84 or RD, or has over {{limit, number}} corners",

  // Places
  "row-no-position_one": "row without a usable position",
  "row-no-position_other": "rows without a usable position",
  "row-unknown-type_one": "row without a known type",
  "row-unknown-type_other": "rows without a known type",
  "row-unknown-service_one": "row without a known service",
  "row-unknown-service_other": "rows without a known service",
  "row-bad-capacity_one": "row whose capacity is no plain number",
  "row-bad-capacity_other": "rows whose capacity is no plain number",
  "row-duplicate_one": "row that repeats an earlier one",
  "row-duplicate_other": "rows that repeats an earlier one",
  "places-rows-merged": "Rows that follow each other with the same id and name were read as one.",
  "places-assumed-unit": "Capacities were read as litres per minute. For m³ per hour, correct the mapping.",
  "places-default-type": "Rows with a type that isn't in the list got the type {{type}}.",
  "places-no-capacities": "No water source in the file has a capacity. That is read from a column named capacity.",

  // Substances
  "row-no-un-number_one": "row without a UN number",
  "row-no-un-number_other": "rows without a UN number",
  "row-no-name_one": "row without a name",
  "row-no-name_other": "rows without a name",
  "substances-rows-merged": "Further rows of a UN number add their name and hazard number to the first.",

  // Past calls
  "call-bad-time_one": "call without a readable date and time",
  "call-bad-time_other": "calls without a readable date and time",
  "calls-no-arrival-column":
    "The file has no column for the arrival, so its calls are counted but give no response times.",
  "calls-without-position": "Calls without a usable position are counted, but are on no map.",
  "calls-bad-step-times":
    "Times that can't be read, or lie before the step that they follow or over 12 hours after it, were left out.",

  // Plans. The codes that start with `plan-error-` fill `reason`.
  "feature-unknown-layer_one": "feature of a layer that plans don't have",
  "feature-unknown-layer_other": "features of a layer that plans don't have",
  "feature-orphan_one": "feature whose object, floor or substance isn't in the file",
  "feature-orphan_other": "features whose object, floor or substance isn't in the file",
  "plan-skipped": 'Skipped the plan "{{name}}": {{reason}}.',
  "plan-error-duplicate-key": "its {{column}} is that of an earlier object; empty it in a copy",
  "plan-error-damaged-key": "its {{column}} is damaged",
  "plan-error-geometry":
    "in {{layer}}, the geometry is missing, of another type, too detailed, or neither WGS84 nor RD",
  "plan-error-invalid-value": "in {{layer}}, {{column}} is wrong ({{error}})",
  "plan-error-unreadable-value": '"{{text}}" can\'t be read as {{column}}',
  "plan-error-unknown-floor": "in {{layer}}, bouwlaag_id names no floor of this object in the file",
  "plans-more-errors": "Of the {{total}} plans with a flaw, the first {{listed}} are named.",
  "plans-private-info-ignored": "Private information (plus_info) is never imported. Enter it on the plan.",
  "plans-assumed-day-first": "Dates such as 3/4/2026 were read with the day first.",
  "plans-unknown-users": "Team members that are no user name here were left empty.",

  // Shapes to draw on the map
  "feature-no-geometry_one": "feature without a point, line or polygon",
  "feature-no-geometry_other": "features without a point, line or polygon",
  "shape-bad-position_one": "shape with a position that is neither WGS 84 nor RD",
  "shape-bad-position_other": "shapes with a position that is neither WGS 84 nor RD",
  "shape-too-few-points_one": "shape with too few points",
  "shape-too-few-points_other": "shapes with too few points",
  "shape-too-many-points_one": "shape of more than {{limit, number}} points",
  "shape-too-many-points_other": "shapes of more than {{limit, number}} points",

  // GPS logs
  "point-no-time_one": "point without a time",
  "point-no-time_other": "points without a time",
  "point-bad-time_one": "point whose time can't be read or lies before 1970",
  "point-bad-time_other": "points whose time can't be read or lies before 1970",
  "point-in-skipped-hour_one": "point in the hour that the clocks skip in spring",
  "point-in-skipped-hour_other": "points in the hour that the clocks skip in spring",
  "point-no-date_one": "point without a date, for lack of an RMC or ZDA sentence",
  "point-no-date_other": "points without a date, for lack of an RMC or ZDA sentence",
  "point-bad-position_one": "point without a valid position",
  "point-bad-position_other": "points without a valid position",
  "point-duplicate_one": "point at the same instant as an earlier one",
  "point-duplicate_other": "points at the same instant as an earlier one",
  "point-void_one": "point that the receiver marked as void",
  "point-void_other": "points that the receiver marked as void",
  "point-of-route_one": "point of a planned route",
  "point-of-route_other": "points of a planned route",
  "point-unpaired_one": "point of a track that has more or fewer times than positions",
  "point-unpaired_other": "points of a track that has more or fewer times than positions",
  "sentence-bad-checksum_one": "sentence with a wrong or missing checksum",
  "sentence-bad-checksum_other": "sentences with a wrong or missing checksum",
  "waypoint-outside-track_one": "waypoint outside any track",
  "waypoint-outside-track_other": "waypoints outside any track",
  "shape-no-times_one": "shape without a time for each point",
  "shape-no-times_other": "shapes without a time for each point",
  "log-truncated": "The file ends too early; the fixes before the cut were read.",
  "log-repeated-hour": "Times in the hour that comes twice in autumn were placed by the order of the rows.",
  "log-speed-without-unit":
    'Speeds without a unit were left out; name the column "speed (km/h)", "speed (m/s)" or "speed (kn)".',

  // Maps. The codes that start with `osm-` fill `example`.
  "map-invalid-objects":
    "Objects left out for lack of a valid type, id or position: {{total, number}}, such as {{example}}.",
  "map-ways-without-nodes": "Ways left out because the file lacks their nodes: {{total, number}}, such as {{example}}.",
  "map-unclosed-areas":
    "Areas left out because their outline isn't whole, which is normal at the edge of an extract: {{total, number}}, such as {{example}}.",
  "map-numbers-without-street":
    "House numbers left out because they name no street: {{total, number}}, such as {{example}}.",
  "osm-node": "node {{id}}",
  "osm-way": "way {{id}}",
  "osm-relation": "relation {{id}}",
  "osm-without-id": "one with no number",

  // Rows that the server refuses or changes as it stores them
  "row-refused": "Skipped {{what}}. {{reason}}",
  "the-row": "the row",
  "this-row": "this row",
  "the-plan": 'the plan "{{name}}"',
  quoted: "“{{name}}”",
  "as-said": "{{text}}",
  "field-errors": "{{errors, list}}.",
  "field-error": "{{path}}: {{error}}",
  "row-repeats": "Skipped the row. It repeats “{{key}}” of row {{first}}.",
  "row-seems-swapped": "This lies far from the map. Its latitude and longitude seem to be swapped.",
  "row-without-location": "It has neither a position nor an address.",
  "boundary-repaired": "The boundary of {{name}} was invalid, and was repaired.",
  "address-unknown": "The map doesn't know the address “{{written}}”.",
  "address-ambiguous": "The map has several streets that fit “{{written}}”.",
  "address-street-only": "The map has no house for “{{written}}”, so it was put in the middle of its street.",
  "address-guessed": "The map has no house for “{{written}}”, so its place in the street is a guess.",
  "imported-without-location": "{{text}} The row is imported without a location.",
  "place-moves": "“{{name}}” moves {{metres}} m from where it was.",
  "users-without-password": "New users without a password can't sign in until they are given one.",
  "divisions-parent-assumed": "Divisions that name no parent were put under the one that they lie in.",
  "calls-imported-before_one": "Skipped {{count, number}} call that was imported before.",
  "calls-imported-before_other": "Skipped {{count, number}} calls that were imported before.",
  "calls-without-service": "Calls that name no known service: {{total, number}}. They count, but under no service.",
  "plan-hazards-removed": 'Taken off "{{name}}", since the file no longer has them: {{lost, list}}.',
  "a-threat": "a threat",
  "shape-numbered": "Shape {{number}}",
  "shape-repaired": "{{shape}}: its outline crossed itself, and was repaired.",
  "shape-skipped": "{{shape}}: skipped. {{reason}}.",
  "shapes-already-drawn": "Already on the map: {{total}}.",
  "map-no-roads": "The file holds no roads, so it gives no drive times.",

  // Fixes of a GPS log that aren't stored. The codes that start with `fix-` fill `cause`.
  "fixes-skipped_one": "Skipped {{count}} fix: {{cause}}.",
  "fixes-skipped_other": "Skipped {{count}} fixes: {{cause}}.",
  "fix-known": "the team already has a fix for that instant",
  "fix-in-future": "the time lies in the future",
  "fix-at-zero": "the position is 0,0, which a receiver reports when it has none",
  "fix-coarse": "the position is too inaccurate",
  "fix-jumps": "the position is an impossible jump from the fixes around it",
  "fix-out-of-range": "the time lies before 1970 or after 2200",
  "fix-no-team": "no team is named",
  "fix-other-team": "the team column names another team",
  "fix-unknown-team": "there is no team “{{name}}”",
  "coordinates-rough":
    "The shift from {{crs}} to WGS 84 isn't known here, so positions can be a few hundred metres off. Check them, or export the file in WGS 84.",
  "coordinates-exchanged":
    "The figures {{figures}} only fit the Dutch grid RD with x and y exchanged, and were read that way. They may not be RD: if so, give the EPSG code of their system.",
  "coordinates-suggested":
    "The figures {{figures}} would fall on the map in {{systems}}. If that is their system, give its EPSG code.",
  "coordinates-unknown": "The figures {{figures}} aren't degrees or RD. Give the EPSG code of their system.",
  "rows-far-from-map_one":
    "{{count, number}} row lies more than 100 km from every map. Check that its position is read right.",
  "rows-far-from-map_other":
    "{{count, number}} rows lie more than 100 km from every map. Check that their positions are read right.",
  "read-as-date-serial": "Numbers such as {{serial}} were read as a spreadsheet's dates and times: {{time}}.",
  "places-no-names": "No column of names was found, so these places get none. Choose that column if there is one.",
  "calls-rows-merged_one":
    "{{count, number}} row repeats a call's number on the same day, as if for another unit. They count as one call, with the earliest times.",
  "calls-rows-merged_other":
    "{{count, number}} rows repeat a call's number on the same day, as if for another unit. Each number counts as one call, with the earliest times.",
  "plans-without-history":
    'The file has no status for some objects, so new ones become drafts. Add the table "historie", or export the views.',
  "plans-without-un-numbers":
    'The UN numbers of some substances are in the table "gevaarlijkestof_vnnr", which the file lacks.',
  "plan-value-kept-as-text": '"{{text}}" doesn\'t fit the column {{column}}, and is kept as text.',
  "plan-part-left-out": 'A part of the plan "{{name}}" is left out: {{reason}}',
  "plan-hazard-without-point": 'A hazard of the plan "{{name}}" has no point, so it is put on the plan\'s own.',
  "plan-list-shortened": 'The plan "{{name}}" keeps only the first {{limit}} rows of {{layer}}.',
  "plan-floors-missing":
    'The plan "{{name}}" lacks the outline of a floor, so a box around what is on it stands in. Import the floors to replace that.',
  "plan-objects-missing":
    "The objects' layer (view_objectgegevens) is missing, and there is no plan of this name to add to. Import that layer first",
} as const;
