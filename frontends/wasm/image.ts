// A file as the module takes and gives it: its size and a count, each of 64 bits, and then for each block that is not
// all zeros its 64-bit number and its bytes. A nearly empty card of 256 MB is then small.

import type { Bytes } from "./protocol";

const blockSize = 512;
const headerSize = 16;
const entrySize = 8 + blockSize;

export function imageOf(file: Uint8Array): Bytes {
  const used: number[] = [];
  for (let at = 0; at < file.length; at++) {
    if (file[at] === 0) continue;
    const number = Math.floor(at / blockSize);
    used.push(number);
    at = (number + 1) * blockSize - 1;
  }
  const image = new Uint8Array(headerSize + used.length * entrySize);
  const view = new DataView(image.buffer);
  view.setBigUint64(0, BigInt(file.length), true);
  view.setBigUint64(8, BigInt(used.length), true);
  used.forEach((number, index) => {
    const at = headerSize + index * entrySize;
    view.setBigUint64(at, BigInt(number), true);
    image.set(file.subarray(number * blockSize, (number + 1) * blockSize), at + 8);
  });
  return image;
}

export function imageOfText(text: string): Bytes {
  return imageOf(new TextEncoder().encode(text));
}

export function fileOf(image: Uint8Array): Bytes {
  const view = new DataView(image.buffer, image.byteOffset, image.length);
  const file = new Uint8Array(Number(view.getBigUint64(0, true)));
  for (let at = headerSize; at < image.length; at += entrySize) {
    const start = Number(view.getBigUint64(at, true)) * blockSize;
    file.set(image.subarray(at + 8, at + 8 + Math.min(blockSize, file.length - start)), start);
  }
  return file;
}
