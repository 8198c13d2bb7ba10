import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { badField } from "../refusal.ts";

/*
 * Which addresses this server may connect to. Private networks are allowed, since a control room's other systems are
 * there. Link-local ones are not, since a cloud machine hands out its credentials there.
 */

/** `isPublicOnly` is for an address that another system has named, which must not lead into the own network. */
export type Reach = { exercise: boolean; isPublicOnly?: boolean };

const REFUSED_RANGES = ["linkLocal", "unspecified", "multicast", "broadcast"];

/** Two clouds hand out credentials at an address that isn't link-local. */
const METADATA_ADDRESSES = ["fd00:ec2::254", "100.100.100.200"];

/** Reads an IPv6 address that only wraps an IPv4 address as that one. */
function unwrapped(host: string): ipaddr.IPv4 | ipaddr.IPv6 {
  const address = ipaddr.process(host);
  const isTranslated = ["rfc6052", "rfc6145"].includes(address.range());
  return isTranslated ? ipaddr.fromByteArray(address.toByteArray().slice(-4)) : address;
}

/** A name can only be judged by the addresses that it resolves to, which `guardedLookup` does at each connection. */
export function whyRefused(hostname: string, { exercise, isPublicOnly }: Reach) {
  const host = hostname.replace(/^\[|\]$/g, "");
  if (!ipaddr.isValid(host)) return exercise && host !== "localhost" ? "not-on-this-machine" : undefined;
  const address = unwrapped(host);
  if (REFUSED_RANGES.includes(address.range()) || METADATA_ADDRESSES.includes(address.toString()))
    return "link-local-address";
  if (isPublicOnly && address.range() !== "unicast") return "private-address";
  return exercise && ipaddr.process(host).range() !== "loopback" ? "not-on-this-machine" : undefined;
}

export function checkHost(hostname: string, reach: Reach, path: string): void {
  const why = whyRefused(hostname, reach);
  if (why) throw badField(path, why);
}

export class AddressRefused extends Error {}

/** Resolves a name for a connection, so that the addresses that were checked are the ones that are used. */
export const guardedLookup =
  (reach: Reach, resolve: LookupFunction = lookup): LookupFunction =>
  (hostname, options, callback) =>
    resolve(hostname, options, (error, found, family) => {
      const addresses = typeof found === "string" ? [found] : (found ?? []).map(({ address }) => address);
      const refused = addresses.find((address) => whyRefused(address, reach));
      callback(refused ? new AddressRefused(refused) : error, found, family);
    });
