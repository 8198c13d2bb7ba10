/* Small messages in the formats that other systems send. */

export const presence = (place, holder = "device", more = "") =>
  `<presence xmlns="urn:ietf:params:xml:ns:pidf"><dm:${holder}><gp:geopriv><gp:location-info>${place}</gp:location-info></gp:geopriv>
   <dm:timestamp>2026-03-01T12:59:30+01:00</dm:timestamp></dm:${holder}>${more}</presence>`;

export const capInfo = ({ headline = "Storm", language = "en-GB", area = "", more = "" } = {}) =>
  `<info><language>${language}</language><event>Wind</event><severity>Moderate</severity>${more}<headline>${headline}</headline>
   <area><areaDesc>Coast</areaDesc>${area}</area></info>`;

export const capAlert = (
  identifier,
  { type = "Alert", status = "Actual", replaces, sender = "met", infos, ...info } = {},
) =>
  `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>${identifier}</identifier><sender>${sender}</sender>
   <sent>2026-03-01T11:00:00+00:00</sent><status>${status}</status><msgType>${type}</msgType>
   ${replaces ? `<references>${sender},${replaces},2026-03-01T10:00:00+00:00</references>` : ""}${infos ?? capInfo(info)}</alert>`;

export const atomOf = (...entries) =>
  `<feed xmlns="http://www.w3.org/2005/Atom">${entries.map((entry) => `<entry>${entry}</entry>`).join("")}</feed>`;

export const capLink = (href) => `<link href="/page"/><link type="application/cap+xml" href="${href}"/>`;

/** `line` has the longitude first, as GeoJSON does. */
export const datexRecord = (id, line, { type = "roadClosed", validity = "", more = "" } = {}) =>
  `<sit:situationRecord xsi:type="sit:RoadOrCarriagewayOrLaneManagement" id="${id}"><sit:validity>${validity}</sit:validity>
   <sit:locationReference><loc:gmlLineString><loc:posList>${line.map(([lon, lat]) => `${lat} ${lon}`).join(" ")}</loc:posList></loc:gmlLineString></sit:locationReference>
   ${more}<sit:roadOrCarriagewayOrLaneManagementType>${type}</sit:roadOrCarriagewayOrLaneManagementType></sit:situationRecord>`;

export const datexOf = (...records) =>
  `<mc:messageContainer><mc:payload>${records.map((record) => `<sit:situation>${record}</sit:situation>`).join("")}</mc:payload></mc:messageContainer>`;

export const wzdxOf = (...events) =>
  JSON.stringify({
    feed_info: {},
    type: "FeatureCollection",
    features: events.map(({ id = "a", coordinates, direction = "unknown", ...event }) => ({
      id,
      type: "Feature",
      geometry: { type: "LineString", coordinates },
      properties: {
        core_details: { event_type: "work-zone", road_names: ["Main Street"], direction },
        vehicle_impact: "all-lanes-closed",
        start_date: "2026-03-01T00:00:00Z",
        ...event,
      },
    })),
  });

/** Each hour is its time, and where its wind comes from. */
export const metNorwayOf = (...hours) =>
  JSON.stringify({
    properties: {
      timeseries: hours.map(([time, fromDeg]) => ({
        time,
        data: {
          instant: {
            details: { wind_from_direction: fromDeg, wind_speed: 6.2, air_temperature: 8, cloud_area_fraction: 75 },
          },
        },
      })),
    },
  });

export const ECALL_V3 = "0324101A01C614A2873C52ABA870010010089AF166285C59A4C86408FE29C16C01054010F010";
export const ECALL_V2 = "02251C0680E30A51439E2955D43800800437F80A3105669023F8A71166932185B004150043C040";
export const ECALL_TEST = "021E00050DC3C168E65A30A51400000010220800000007FFFFFFFFFFFFFFFFF8";
