// What the page and the extension both do with a user's files: unpack them, and find the ROMs and the best member.

import { Gunzip, unzipSync } from "fflate";
import type { Client } from "./client";
import { imageOf } from "./image";
import { type Bytes, messageOf } from "./protocol";

export interface NamedFile {
  name: string;
  bytes: Bytes;
}

// As in machines/limits.hpp.
const mebibyte = 1 << 20;
export const limits = { listingBytes: 4 * mebibyte, romBytes: mebibyte, unpackedBytes: 256 * mebibyte, members: 4096 };

function checkUnpackedSize(size: number): void {
  if (size > limits.unpackedBytes) throw new Error(`the limit is ${limits.unpackedBytes} bytes unpacked`);
}

function unzip(zip: Bytes): NamedFile[] {
  let size = 0;
  let count = 0;
  const members = unzipSync(zip, {
    filter: (member) => {
      checkUnpackedSize((size += member.originalSize));
      if (++count > limits.members) throw new Error(`the limit is ${limits.members} files`);
      return !member.name.endsWith("/");
    },
  });
  return Object.entries(members).map(([name, bytes]) => ({ name, bytes }));
}

function gunzip(packed: Bytes): Bytes {
  // The size that the file states is not trusted, so it is fed in pieces.
  const pieceSize = 1 << 14;
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((piece) => {
    checkUnpackedSize((size += piece.length));
    pieces.push(piece);
  });
  for (let at = 0; at < packed.length; at += pieceSize)
    stream.push(packed.subarray(at, at + pieceSize), at + pieceSize >= packed.length);
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** The files in a zip or gzip file. Nothing for any other. */
export function unpack({ name, bytes }: NamedFile): NamedFile[] | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  try {
    if (start === "PK\x03\x04" || start === "PK\x05\x06") return unzip(bytes);
    if (start.startsWith("\x1F\x8B\x08")) return [{ name: name.replace(/\.gz$/i, ""), bytes: gunzip(bytes) }];
  } catch (error) {
    throw new Error(`${name} cannot be unpacked: ${messageOf(error)}`);
  }
  return undefined;
}

/** Those members of an archive that are likeliest to be meant. */
export async function bestOf(client: Client, members: NamedFile[]): Promise<NamedFile[]> {
  const paths = members.map(({ name }, index) => `members/${index}/${name}`);
  await Promise.all(
    members.map(({ bytes }, index) => client.request("put", { path: paths[index] ?? "" }, imageOf(bytes))),
  );
  const { ranks } = await client.request("rank", { paths });
  for (const path of paths) client.tell("forget", { path });
  const best = Math.max(1, ...ranks);
  return members.filter((_, index) => ranks[index] === best);
}

export interface AddedRom extends NamedFile {
  sha1: string;
  cartridge?: { machine: string; title: string };
}

/** Hands the module those of the files that are known ROMs. */
export async function addRoms(client: Client, files: NamedFile[]): Promise<AddedRom[]> {
  const add = async (file: NamedFile) => {
    const { sha1, cartridge } = await client.request("addRom", {}, file.bytes);
    return sha1 === undefined ? [] : [{ ...file, sha1, cartridge }];
  };
  return (await Promise.all(files.filter(({ bytes }) => bytes.length <= limits.romBytes).map(add))).flat();
}

export function fromBase64(text: string): Bytes {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
