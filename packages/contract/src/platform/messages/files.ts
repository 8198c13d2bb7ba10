/**
 * Why a file can't be read. Each code that starts with `file-` completes "The file can't be read: ", so its text starts in
 * lower case, names the cause and says what to do. The API gives these texts to programs, so they stay as released.
 */
export const FILE_MESSAGES = {
  // Any file
  "file-empty": "it is empty; export it again",
  "file-truncated": "it ends too early; download or export it again",
  "file-unsupported-encoding": "its encoding, {{encoding}}, isn't supported; save it as UTF-8",
  "file-invalid-encoding": "it isn't valid {{encoding}} text; export it again or save it as UTF-8",
  "file-too-large": "it has more than {{limit, number}} MiB; split it into smaller files",
  "file-too-many-lines": "it has more than {{limit, number}} lines; split it into smaller files",
  "file-line-too-long": "it has more than {{limit, number}} characters on one line; check that it is the right file",
  "file-too-many-skipped":
    "it has more than {{limit, number}} entries that can't be used; check that it is the right file",

  // What other systems send
  "file-not-a-location": "it is no AML text, ELS form, PIDF-LO or eCall data; send one of those as the whole body",
  "file-unknown-version": "it is {{format}} of version {{version}}, which isn't supported",
  "file-not-warnings": "it is no CAP message, nor an Atom or RSS feed; check the address",
  "file-not-closures": "it is neither DATEX II version 3 nor WZDx; check the address",
  "file-not-a-forecast": "it is no forecast of MET Norway or Open-Meteo with a wind; check the address",
  "file-forecast-outdated": "its forecast doesn't cover this hour; check the address and the server's clock",
  "file-feed-too-long": "it has more than {{limit, number}} entries; choose a feed for a smaller area",
  "file-too-many-elements": "it has more than {{limit, number}} elements in one entry; check that it is the right file",

  // A damaged file. The codes that start with `damage-` fill `damage`.
  "file-damaged": "it is damaged ({{damage}}); download or export it again",
  "damage-gzip": "the gzip data doesn't unpack",
  "damage-zip": "the zip data doesn't unpack",
  "damage-workbook": "the workbook can't be opened",
  "damage-json": "invalid JSON",
  "damage-json-on-line": "line {{line}}: invalid JSON",
  "damage-json-from-line": "invalid JSON at or after line {{line}}",
  "damage-xml": "line {{line}}: {{detail}}",
  "damage-xml-unclosed": 'line {{line}}: an "&", a quote or a comment is left open',
  "damage-csv-unclosed": "line {{line}}: a quote is left open",
  "damage-pbf-compression": "a PBF block doesn't unpack",
  "damage-pbf-block": "a PBF block is malformed",

  // Archives. `archive` is the name of a format, or one of the codes that start with `archive-`.
  "file-archive": "it is packed with {{archive}}; unpack it first",
  "archive-old-office": "old Office",
  "archive-gzip-twice": "gzip twice",
  "file-old-excel": "it is an old .xls file or has a password; save it as .xlsx or CSV",
  "file-other-spreadsheet": "it is a spreadsheet; save it as .xlsx or CSV",
  "file-zip-without-kml": "it is a zip archive without KML, a shapefile or GeoJSON; unpack it first",
  "file-too-large-unpacked": "it has more than {{limit, number}} MiB once unpacked; split it into smaller files",
  "file-too-many-zip-entries": "it has more than {{limit, number}} files in it; save it as KML",
  "file-expands-too-much": "it unpacks to more than {{factor}} times its size, which no map does; export it again",

  // XML, JSON and GeoJSON
  "file-web-page": "it is a web page; export it as {{format}} or {{otherFormat}}",
  "file-other-xml": "it is XML of another kind (<{{root}}>); export it as {{format}} or {{otherFormat}}",
  "file-json-not-geojson": "it is JSON but not GeoJSON; export it as GeoJSON",
  "file-unknown-crs": "its coordinates are in {{crs}}, which isn't known here; export it in WGS 84 (EPSG:4326)",
  "file-nested-too-deep": "it has more than {{limit, number}} levels of nesting; export it again",
  "file-too-many-attributes": "it has more than {{limit, number}} attributes on one element; export it again",
  "file-too-many-values": "it has more than {{limit, number}} values in one feature; split it into smaller files",
  "file-too-many-properties": "it has more than {{limit, number}} properties in one feature; export it with fewer",
  "file-value-too-long": "it has more than {{limit, number}} characters in one value; export it without pictures",

  // Tables. The codes that start with `column-` fill `field`.
  "file-not-a-table": 'it isn\'t a workbook, JSON, GeoJSON or CSV with a header such as "{{example}}"',
  "file-no-rows": "it has a header and no rows",
  "file-no-entries": "it holds no entries",
  "file-several-lists": "it is JSON with several lists; leave only the one that is meant",
  "file-no-such-sheet": 'it has no sheet "{{sheet}}"; choose from {{sheets}}',
  "file-no-such-field": 'this kind of import has no field "{{field}}"; it has {{fields}}',
  "file-no-such-column": 'it has no column "{{column}}"',
  "file-no-column-for": "it has no column for the {{field}}",
  "file-header-no-such-column": 'its header on line {{line}} ("{{header}}") has no column "{{column}}"',
  "file-header-no-column-for": 'its header on line {{line}} ("{{header}}") has no column for the {{field}}',
  "column-name": "name",
  "column-code": "code",
  "column-name-or-code": "name or code",
  "column-call-sign": "call sign",
  "column-username": "user name",
  "column-un-number": "UN number",
  "column-road": "road number",
  "column-km": "kilometres",
  "column-position": "position",
  "column-call-time": "time of the call",
  "column-position-or-address": "position or address",
  "column-place-type": "type; choose one for the file",
  "column-fix-time": 'time; name one "time"',
  "column-fix-position": 'position; name two columns "lat" and "lon", or "x" and "y"',
  "file-too-many-columns": "it has more than {{limit, number}} columns; leave out those that aren't needed",
  "file-too-many-rows": "it has more than {{limit, number}} rows; split it",
  "file-too-many-entries": "it has more than {{limit, number}} entries; split it",
  "file-too-many-sheet-rows": "it has more than {{limit, number}} rows; export it again",
  "file-too-many-cells":
    "it has more than {{limit, number}} cells, empty ones included; delete what lies beyond the table",
  "file-mixed-date-order":
    '"{{dayFirst}}" on line {{dayFirstLine}} has the day first and "{{monthFirst}}" on line {{monthFirstLine}} the month; write the dates as yyyy-mm-dd',
  "file-ambiguous-date-order":
    '"{{date}}" on line {{line}} could have the day or the month first; choose the order of dates, or write the dates as yyyy-mm-dd',

  // Calls, places and substances
  "file-no-calls": "it holds no calls",
  "file-no-usable-calls": "it holds no usable call, only {{skipped, list}}",
  "file-too-many-calls": "it has more than {{limit, number}} calls; split it",
  "file-no-places": "it holds no places",
  "file-too-many-places": "it has more than {{limit, number}} places; split it",
  "file-too-many-posts": "it has more than {{limit, number}} posts; split it",
  "file-no-posts": "it holds no post with a road, kilometres and a position",
  "file-no-substances": "it holds no substances",
  "file-no-usable-substances": "it holds no substance, only {{skipped, list}}",

  // Plans
  "file-plans-not-geojson": "it isn't GeoJSON or a GeoPackage; export the plans as one of those",
  "file-no-plans": 'it has no feature of the layer "object", which is the plan itself',
  "file-duplicate-feature-id":
    'two features of the layer "{{layer}}" have the id {{id}} (line {{line}}); give each its own',
  "file-too-many-features": "it has more than {{limit, number}} features; split it",

  // Shapes to draw on the map
  "file-not-shapes": "it isn't GeoJSON, KML, GPX or another GIS file; export it as one of those",
  "file-no-shapes": "it holds no shapes; export points, lines or polygons of up to {{limit, number}} points each",
  "file-no-usable-shapes":
    "it holds no usable shape, only {{skipped, list}}; export points, lines or polygons of up to {{limit, number}} points each",
  "file-too-many-shapes":
    "it has more than {{limit, number}} shapes; split it, or export only the shapes that you need",

  // GPS logs
  "file-not-a-log":
    'it isn\'t GPX, KML, KMZ, NMEA or GeoJSON, nor a table with a header such as "time,lat,lon"; export it as one of those',
  "file-log-truncated": "it ends before its first usable fix; export it again",
  "file-no-positions": "it holds no positions; export the recorded track, with its times",
  "file-only-a-route":
    "it holds a planned route of {{points}} points and no track; export the recorded track, with its times",
  "file-no-track": "it holds {{skipped, list}} and nothing else; export the recorded track, with its times",
  "file-no-times": "none of its points has a time; export the recorded track, with its times",
  "file-no-usable-fixes": "it holds no usable fix, only {{skipped, list}}; export it again",
  "file-no-readable-times": "it holds no usable fix, only {{skipped, list}}; write times as 2026-03-01 14:30:00",
  "file-too-many-fixes": "it has more than {{limit, number}} fixes; split it into smaller files",
  "file-too-many-instants": "it has more than {{limit, number}} instants; split it into smaller files",

  // Maps. The codes that start with `content-` fill `content`.
  "file-not-a-map": "it is {{content}}; use .osm.pbf, OSM XML or Overpass JSON",
  "content-not-osm": "not OpenStreetMap data",
  "content-geojson": "GeoJSON",
  "content-other-json": 'JSON without a list of "elements"',
  "content-other-xml": "XML of another kind (<{{root}}>)",
  "content-osm-change": "a list of changes to a map, not a map",
  "file-map-empty": "it is empty; download or export it again",
  "file-map-tar": "it is a tar archive; unpack it first",
  "file-map-archive": "it is packed with {{archive}}; unpack it first, or use the .osm.pbf",
  "file-map-web-page": "it is a web page, probably an error from the download site; download the map again",
  "file-map-no-data": "it holds no map data; check the area or the query, and export it again",
  "file-map-no-nodes": 'its ways come without their nodes; in Overpass, end the query with "out geom;"',
  "file-map-history": "it holds the map's edit history; use an extract of the current map",
  "file-map-server-error":
    'the server that made it stopped early ("{{remark}}"); ask it for a smaller area or allow it more time',
  "no-reason-given": "no reason given",
  "file-map-object-too-long":
    "it has more than {{limit, number}} characters in one object; export it again with a standard OpenStreetMap tool",
  "file-map-nested-too-deep":
    "it has more than {{limit, number}} levels of nesting; export it again with a standard OpenStreetMap tool",
  "file-map-too-many-parts":
    "it has more than {{limit, number}} nodes, members or tags in one object; export it again with a standard OpenStreetMap tool",
  "file-map-too-many-unsorted":
    "more than {{limit, number}} of its objects are out of order; sort it first, with osmium sort",
  "file-map-disk-full":
    "the server's temporary folder has no room for its nodes; free some space, or import a smaller extract",
  "file-map-too-many-nodes":
    "it has more than {{limit, number}} nodes to keep; import a smaller extract, or give a smaller box",
  "file-map-too-many-restrictions": "it has more than {{limit, number}} turn restrictions; import a smaller extract",
  "file-map-too-many-members": "it has more than {{limit, number}} ways in multipolygons; import a smaller extract",
  "file-pbf-truncated": "it seems to stop before its last block; download it again, or convert it to OSM XML",
  "file-pbf-compression": "its blocks are packed with {{compression}}; export it again with zlib",
  "file-pbf-feature": 'it needs the PBF feature "{{feature}}"; export it again without that',
  "file-pbf-header-too-large":
    "it has more than {{limit, number}} bytes in the header of one PBF block; export it again with a standard OpenStreetMap tool",
  "file-pbf-block-too-large":
    "it has more than {{limit, number}} bytes in one PBF block; export it again with a standard OpenStreetMap tool",
  "file-pbf-too-many-entries":
    "it has more than {{limit, number}} strings or groups in one PBF block; export it again with a standard OpenStreetMap tool",
  "file-pbf-object-too-large":
    "it has more than {{limit, number}} bytes in one PBF object; export it again with a standard OpenStreetMap tool",

  // Found by the server, after or while reading
  "file-upload-cut-off": "its upload was cut off.",
  "file-not-an-image": "it isn't a JPEG, PNG or WebP image.",
  "file-empty-document": "it is empty.",
  "file-no-team-column": "it has no team column. Add one, or import it as one team's track.",
  "file-map-nothing-usable": "it holds no roads, addresses or places.",
  "file-map-box-empty": "it holds no roads, addresses or places inside the box.",
  "file-several-crs": "some of its coordinates are in {{crs}} and others aren't; export it in one system",
  "file-no-readable-closures": "none of its closures can be read",
  "file-not-a-geopackage": "it is a SQLite database, but not a GeoPackage",
  "file-shapefile-without-dbf": "it lacks {{name}}.dbf; zip all the files of the shapefile together",
  "damage-gis-file": "it can't be read as {{format}}",
} as const;
