// Every case of tests/conformance, whose README.md gives the format, on the module that the page is given.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import type { Client } from "../../frontends/wasm/client";
import { startModule } from "./support";

interface Case {
  name: string;
  seconds: number;
  typed: string[];
  rows: string[];
  checksums: string[][];
}

/** What is typed is in the machine's codes, so the file is read a byte to a character. */
function readCases(path: string): Case[] {
  const cases: Case[] = [];
  for (const line of readFileSync(path, "latin1").split("\n")) {
    const [, keyword, rest = ""] = /^([^ ]*) ?(.*)$/s.exec(line) ?? [];
    const last = cases.at(-1);
    if (keyword === "case") cases.push({ name: rest, seconds: 60, typed: [], rows: [], checksums: [] });
    else if (last && keyword === "time") last.seconds = Number(rest);
    else if (last && keyword === ">") last.typed.push(rest);
    else if (last && keyword === "|") last.rows.push(Buffer.from(rest, "latin1").toString());
    else if (last && keyword === "crc") last.checksums.push(rest.split(" "));
    else assert.match(line, /^(#.*)?$/, `${path}: not a line of the case format`);
  }
  return cases;
}

/** A gzip file ends in the CRC-32 of its contents, and their size. */
function crc32(bytes: Uint8Array): number {
  const packed = gzipSync(bytes);
  return packed.readUInt32LE(packed.length - 8);
}

async function check(client: Client, machine: string, recorded: Case): Promise<void> {
  const lines = Buffer.from(recorded.typed.map((line) => `${line}\n`).join(""), "latin1");
  const memories = recorded.checksums.map(([space = ""]) => space);
  const result = await client.request("headless", { machine, timeLimit: recorded.seconds, memories }, lines);
  for (const [space = "", ...numbers] of recorded.checksums) {
    const [start = 0, length = 0, sum] = numbers.map((number) => parseInt(number, 16));
    const bytes = Buffer.from(result.memories[space] ?? "", "base64").subarray(start, start + length);
    assert.equal(crc32(bytes), sum, `${recorded.name}: ${space} ${numbers.join(" ")}`);
  }
  const screenOf = (rows: string[]) => `${recorded.name}\n${rows.map((row) => row.trimEnd()).join("\n")}`.trimEnd();
  if (recorded.rows.length > 0) assert.equal(screenOf(result.rows), screenOf(recorded.rows));
}

for (const folder of readdirSync("tests/conformance", { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
  test(`the cases of ${folder.name} match the firmware`, async (context) => {
    const path = `tests/conformance/${folder.name}`;
    const listed = `${path}/known-differences.txt`;
    const known = existsSync(listed)
      ? readFileSync(listed, "utf8")
          .split("\n")
          .map((line) => line.split(":")[0])
      : [];
    const cases = readdirSync(path).flatMap((name) => (name.endsWith(".cases") ? readCases(`${path}/${name}`) : []));
    assert.notEqual(cases.length, 0);
    const client = await startModule(context);
    for (const recorded of cases) {
      const checking = check(client, folder.name, recorded);
      await (known.includes(recorded.name) ? assert.rejects(checking, assert.AssertionError) : checking);
    }
    context.diagnostic(`${cases.length} cases`);
  });
}
