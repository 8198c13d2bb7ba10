import { describe, expect, it } from "vitest";
import { isKnownPushService } from "../../dispatch/channels/push.ts";
import { AddressRefused, guardedLookup, whyRefused } from "./guard.ts";

/* These are plain functions. Nothing here resolves a name or opens a connection. */

const verdictOn = (url, exercise = false) => whyRefused(new URL(url).hostname, { exercise });

describe("the guard on addresses", () => {
  it.each([
    "http://169.254.169.254/",
    "http://169.254.0.1:8080/",
    "http://2852039166/",
    "http://0xa9.0xfe.0xa9.0xfe/",
    "http://0251.0376.0251.0376/",
    "http://user@169.254.169.254./",
    "http://[fe80::1]/",
    "http://[FEBF::1]/",
    "http://[::ffff:169.254.169.254]/",
    "http://[64:ff9b::a9fe:a9fe]/",
    "http://[fd00:ec2::254]/",
    "http://100.100.100.200/",
    "http://0.0.0.0/",
    "http://[::]/",
    "http://224.0.0.1/",
  ])("refuses %s", (url) => expect(verdictOn(url)).toBe("link-local-address"));

  it.each(["https://example.org/", "http://10.1.2.3/", "http://127.0.0.1:81/", "http://[::1]/", "http://169.255.0.1/"])(
    "allows %s",
    (url) => expect(verdictOn(url)).toBeUndefined(),
  );

  it("keeps an exercise on its own machine", () => {
    const own = ["http://localhost/", "http://127.0.0.1/", "http://[::1]/"];
    const others = [
      "https://example.org/",
      "http://10.1.2.3/",
      "http://localhost.example.org/",
      "http://[64:ff9b::7f00:1]/",
    ];
    expect(own.map((url) => verdictOn(url, true))).toEqual(own.map(() => undefined));
    expect(others.map((url) => verdictOn(url, true))).toEqual(others.map(() => "not-on-this-machine"));
  });

  it("refuses a name if any address that it resolves to is refused", () => {
    const errorFor = (found) => {
      const errors = [];
      guardedLookup({ exercise: false }, (_name, _options, done) => done(null, found))("a.example", {}, (error) =>
        errors.push(error),
      );
      return errors[0];
    };
    expect(errorFor([{ address: "192.0.2.1" }])).toBeNull();
    expect(errorFor([{ address: "192.0.2.1" }, { address: "fe80::1%eth0" }])).toBeInstanceOf(AddressRefused);
    expect(errorFor("169.254.1.1")).toBeInstanceOf(AddressRefused);
  });
});

describe("a browser's push address", () => {
  it.each([
    ["https://fcm.googleapis.com/fcm/send/a", true],
    ["https://updates.push.services.mozilla.com/wpush/v2/a", true],
    ["https://web.push.apple.com/a", true],
    ["https://wns2-am3p.notify.windows.com/w/?token=a", true],
    ["https://push.example.org/a", true],
    ["http://fcm.googleapis.com/a", false],
    ["https://fcm.googleapis.com:8443/a", false],
    ["https://fcm.googleapis.com.example.org/a", false],
    ["https://fcm.googleapis.com@example.org/a", false],
    ["https://example.org/web.push.apple.com", false],
    ["https://notpush.apple.com/a", false],
    ["https://push.example.org:444/a", false],
    ["https://127.0.0.1/a", false],
  ])("%s is known: %s", (address, isKnown) =>
    expect(isKnownPushService(address, ["https://push.example.org"])).toBe(isKnown),
  );
});
