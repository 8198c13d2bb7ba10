import { shrinkPhoto } from "../../ui/shrink-photo.ts";
import texts from "./texts.json";

/* The page behind a lost caller's link. It must load on one bar of signal, so it uses no library. */

type Texts = (typeof texts)["en"];

const SEND_EVERY_MS = 4000;
const TIMEOUT_MS = 60_000;
const LINK_GONE = 404;

const LANGUAGES = new Map<string, Texts>(Object.entries(texts));
const address = `/api/locate/${location.pathname.split("/")[2]}`;

function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page lacks ${id}`);
  return found;
}

const chooser = element("language", HTMLSelectElement);

function showTexts(): void {
  const words = LANGUAGES.get(chooser.value) ?? texts.en;
  Object.assign(document.documentElement, { lang: chooser.value, dir: chooser.value === "ar" ? "rtl" : "ltr" });
  document.title = words.title;
  for (const each of document.querySelectorAll<HTMLElement>("[data-text]"))
    each.textContent = Reflect.get(words, each.dataset.text ?? "");
}

function say(id: string, key: keyof Texts): void {
  element(id, HTMLElement).dataset.text = key;
  showTexts();
}

let watchId: number | undefined;

function stopSharing(): void {
  if (watchId !== undefined) navigator.geolocation.clearWatch(watchId);
  watchId = undefined;
  unsent = undefined;
  say("share", "share");
}

/** Gives whether it has arrived. */
async function send(path: string, body?: BodyInit): Promise<boolean> {
  const signal = AbortSignal.timeout?.(TIMEOUT_MS);
  const response = await fetch(address + path, { method: "POST", body, signal }).catch(() => undefined);
  if (response?.status === LINK_GONE) {
    stopSharing();
    element("offer", HTMLElement).hidden = true;
    element("expired", HTMLElement).hidden = false;
  }
  return response?.ok ?? false;
}

let unsent: GeolocationCoordinates | undefined;
let isSending = false;

/** Sends the newest position, and keeps trying while there is no signal. */
async function sendPosition(): Promise<void> {
  if (isSending || !unsent) return;
  isSending = true;
  const sending = unsent;
  const point = { type: "Point", coordinates: [sending.longitude, sending.latitude] };
  const hasArrived = await send("/position", JSON.stringify({ location: point, radiusM: sending.accuracy }));
  if (hasArrived && unsent === sending) unsent = undefined;
  if (watchId !== undefined) say("position-state", hasArrived ? "shared" : "retrying");
  setTimeout(() => {
    isSending = false;
    sendPosition();
  }, SEND_EVERY_MS);
}

function startSharing(): void {
  say("position-state", "searching");
  say("share", "stop");
  watchId = navigator.geolocation.watchPosition(
    ({ coords }) => {
      unsent = coords;
      sendPosition();
    },
    (error) => {
      if (error.code !== error.PERMISSION_DENIED) return;
      stopSharing();
      say("position-state", "denied");
    },
    { enableHighAccuracy: true },
  );
}

element("share", HTMLButtonElement).addEventListener("click", () => {
  if (watchId === undefined) return startSharing();
  stopSharing();
  say("position-state", "stopped");
});

const photo = element("photo", HTMLInputElement);
photo.addEventListener("change", async () => {
  const file = photo.files?.[0];
  if (!file) return;
  say("photo-state", "sending");
  // A caller's phone can be too old to shrink it.
  const image = await shrinkPhoto(file).catch(() => file);
  say("photo-state", (await send("/photos", image)) ? "photoSent" : "photoFailed");
  photo.value = "";
});

for (const [tag, { name }] of LANGUAGES) chooser.add(new Option(name, tag));
chooser.value = navigator.languages.map((tag) => tag.replace(/-.*/, "")).find((tag) => LANGUAGES.has(tag)) ?? "en";
chooser.addEventListener("change", showTexts);
showTexts();
send("");
