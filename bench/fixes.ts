import { connect } from "node:net";
import { instantAt, type LonLat, pointAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { COUNTRY, enrolTrackers, formTeams, osmandQuery, REPORT_EVERY_MS, spotsIn, TEAMS, whereAt } from "./fleet.ts";
import { type Figure, quantile, round } from "./measure.ts";
import { type Site, startProgram } from "./site.ts";

const CONNECTIONS = 200;
const ROUNDS = 3;
const ROUND_MS = 5000;

/**
 * Measures requests per second. It writes raw HTTP, because a client library would use more processor time than the
 * server.
 */
async function rateOf(url: string, nextRequest: () => string): Promise<number> {
  const startMs = performance.now();
  let answers = 0;
  const keepAsking = () =>
    new Promise<void>((resolve, reject) => {
      const socket = connect(Number(new URL(url).port), "127.0.0.1", () => socket.write(nextRequest()));
      let answer = "";
      socket.on("error", reject).on("data", (chunk) => {
        answer += chunk.toString("latin1");
        if (!answer.endsWith("}")) return;
        if (!answer.startsWith("HTTP/1.1 200")) return reject(new Error(answer));
        answer = "";
        answers++;
        if (performance.now() - startMs < ROUND_MS) socket.write(nextRequest());
        else socket.end(resolve);
      });
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking));
  return (answers * 1000) / (performance.now() - startMs);
}

export async function fixes(site: Site): Promise<Figure[]> {
  const homes = spotsIn(COUNTRY, TEAMS);
  let ms = Date.now() - DAY_MS;
  await formTeams(site, homes, instantAt(ms));
  const trackers = await enrolTrackers(site);
  const plain = await startProgram(["--import", "tsx", "bench/plain-express.ts"], { DATABASE_URL: site.databaseUrl });

  let sent = 0;
  const inTurn = (write: (team: number, spot: LonLat) => string) => () => {
    const team = sent++ % TEAMS;
    if (team === 0) ms += REPORT_EVERY_MS;
    return write(team, whereAt(homes[team] ?? [0, 0], ms));
  };
  const get = (pathOf: (team: number) => string | undefined) =>
    inTurn((team, spot) => `GET ${pathOf(team)}${osmandQuery(spot, ms)} HTTP/1.1\r\nhost: bench\r\n\r\n`);
  const post = inTurn((team, spot) => {
    const body = JSON.stringify([{ location: pointAt(spot), observedAt: instantAt(ms) }]);
    const headers = `host: bench\r\nauthorization: Bearer ${site.token}\r\ncontent-length: ${body.length}`;
    return `POST /api/teams/${team + 1}/positions HTTP/1.1\r\n${headers}\r\n\r\n${body}`;
  });

  const loads = [
    { url: plain.url, next: get((team) => `/nothing/${team + 1}`) },
    { url: plain.url, next: get((team) => `/transaction/${team + 1}`) },
    { url: site.url, next: get((team) => trackers[team]) },
    { url: site.url, next: post },
  ].map((load) => ({ ...load, rates: Array.of<number>() }));
  let acknowledged = 0;
  try {
    for (let turn = 0; turn <= ROUNDS; turn++) {
      for (const { url, next, rates } of loads) {
        const before = sent;
        const rate = await rateOf(url, next);
        // The first round only warms up.
        if (turn > 0) rates.push(rate);
        if (url === site.url) acknowledged += sent - before;
      }
    }
  } finally {
    await plain.stop();
  }
  const { rows } = await site.sql.query("select count(*)::integer from positions");
  if (rows[0].count !== acknowledged + TEAMS)
    throw new Error(`${acknowledged} fixes were acknowledged, and not all are stored.`);

  const [nothing = 0, transaction = 0, ...ours] = loads.map(({ rates }) => quantile(rates, 0.5));
  return ours.flatMap((rate, index) => {
    const work = index === 0 ? "Fixes from trackers" : "Fixes as JSON with a token";
    const beside = (other: number, what: string) =>
      `${round(rate)}/s, ${round(rate / other)} × ${what} (${round(other)}/s)`;
    return [
      { work, measured: beside(transaction, "a transaction each"), target: "3 ×", holds: rate >= 3 * transaction },
      { work, measured: beside(nothing, "Express doing nothing"), target: "0.5 ×", holds: rate >= nothing / 2 },
    ];
  });
}
