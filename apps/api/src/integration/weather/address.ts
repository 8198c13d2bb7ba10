import type { LonLat } from "@gripboard/contract";

const OPEN_METEO_READINGS =
  "wind_speed_10m,wind_direction_10m,temperature_2m,relative_humidity_2m,precipitation,cloud_cover";

/** Two decimals are about a kilometre. Incidents that near share a forecast, and the publisher learns no address. */
export const placeOf = ([lon, lat]: LonLat): string => `${lat.toFixed(2)},${lon.toFixed(2)}`;

/** The address of a place's forecast. A server whose path is neither publisher's, such as a relay, gets both forms. */
export function forecastUrl(feedUrl: string, place: string): string {
  const url = new URL(feedUrl);
  const [lat = "", lon = ""] = place.split(",");
  const isMetNorway = url.pathname.includes("locationforecast");
  const isOpenMeteo = url.hostname.endsWith("open-meteo.com") || url.pathname.endsWith("/v1/forecast");
  const parameters = {
    ...(!isOpenMeteo && { lat, lon }),
    ...(!isMetNorway && {
      latitude: lat,
      longitude: lon,
      current: OPEN_METEO_READINGS,
      hourly: OPEN_METEO_READINGS,
      forecast_hours: "12",
      wind_speed_unit: "ms",
      timeformat: "unixtime",
    }),
  };
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  return url.href;
}
