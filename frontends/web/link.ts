// A program as a link: #machine=ID&program=URL-ENCODED-LISTING, or with packed=BASE64URL-OF-DEFLATE in its place.

import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { fromBase64, limits } from "../wasm/files";

export interface Link {
  machine?: string;
  name?: string;
  text?: string;
}

/** A percent sign that starts no escape stays, as in `a%=1` written by hand. */
function unescaped(value: string): string {
  return value.replace(/(%[0-9a-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split("%"), (digits) => parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
}

/** Some encoders write a blank as a plus sign, and others leave a plus sign as it is. */
function plainListing(value: string): string {
  const plusIsBlank = !/%20| /.test(value) && !/^\d+[^\d+]/.test(value);
  return unescaped(plusIsBlank ? value.replaceAll("+", " ") : value);
}

function packedListing(value: string): string {
  let bytes;
  try {
    const packed = fromBase64(value.replaceAll("-", "+").replaceAll("_", "/"));
    bytes = inflateSync(packed, { out: new Uint8Array(limits.listingBytes + 1) });
  } catch {
    throw new Error("The link is damaged or cut short, so its program cannot be unpacked.");
  }
  if (bytes.length > limits.listingBytes) throw new Error("The link's program is too large.");
  return strFromU8(bytes);
}

/** Nothing if it names neither a machine nor a program. */
export function parseLink(hash: string): Link | undefined {
  const link: Link = {};
  // Any other ampersand belongs to the program, as in &FF.
  for (const part of hash.slice(1).split(/&(?=(?:machine|name|program|packed)=)/)) {
    const [, key, value = ""] = /^(\w+)=(.*)$/s.exec(part) ?? [];
    if (key === "machine" || key === "name") link[key] = unescaped(value);
    if (key === "program") link.text = plainListing(value);
    if (key === "packed") link.text = packedListing(value);
  }
  return link.machine === undefined && link.text === undefined ? undefined : link;
}

export function packedLink({ machine, name, text }: Required<Link>): string {
  const packed = btoa(strFromU8(deflateSync(strToU8(text), { level: 9 }), true));
  const safe = packed.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#machine=${encodeURIComponent(machine)}&name=${encodeURIComponent(name)}&packed=${safe}`;
}
