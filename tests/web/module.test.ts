// The WebAssembly module and the code around it, without a browser.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { bestOf, unpack } from "../../frontends/wasm/files";
import { fileOf, imageOf, imageOfText } from "../../frontends/wasm/image";
import { packedLink, parseLink } from "../../frontends/web/link";
import { freeName } from "../../frontends/web/storage/names";
import { desktop, eventually, needsDesktop, scratchFolder, startModule } from "./support";

test("the page is at most 1.5 MiB packed", (context) => {
  const size = readdirSync("build/web").reduce(
    (sum, name) => sum + gzipSync(readFileSync(`build/web/${name}`)).length,
    0,
  );
  context.diagnostic(`${size} bytes`);
  assert.ok(size <= 1.5 * 2 ** 20, `it has ${size} bytes`);
});

for (const machine of [
  "cpc464",
  "cpc664",
  "cpc6128",
  "lm80c",
  "lm80c-32k",
  "m5",
  "m5-32k",
  "tinybasrv",
  "tinybasrv-rc",
]) {
  test(
    `a state of ${machine} passes from the desktop and back in the middle of a program`,
    needsDesktop,
    async (context) => {
      const [listing = "", there = "", back = ""] = ["ask.bas", "there", "back"].map((name) =>
        join(scratchFolder(context), name),
      );
      writeFileSync(listing, "1 LET A=6\n2 GOSUB 5\n3 PRINT A*B*C\n4 END\n5 INPUT B\n6 INPUT C\n7 RETURN\n");
      assert.throws(() => desktop(["run", "-m", machine, listing, "--save-state", there]), /input/i);

      const client = await startModule(context);
      let screen = "";
      client.on("text", ({ rows }) => (screen = rows.join("\n")));
      await client.request("put", { path: "state" }, imageOf(readFileSync(there)));
      const spareMedia = { disk: "a", "disk-b": "b", "disk-f": "f", tape: "t" };
      await client.request("switchOn", { machine, from: "state", media: {}, spareMedia });
      await client.request("paste", { text: "71\n" });
      await eventually(() => assert.match(screen, /71 *\n *\S/));
      writeFileSync(back, (await client.request("state", {})).data);
      assert.match(desktop(["run", back], "10\n"), /4260/);
    },
  );
}

test("a file that is no ROM, image or state is refused by name, and the module goes on", async (context) => {
  const client = await startModule(context);
  await client.request("put", { path: "noise" }, imageOf(Uint8Array.from({ length: 999 }, (_, at) => 200 + at * at)));
  await assert.rejects(client.request("identify", { path: "noise", machine: "m5" }), /noise is not recognised/);
  await client.request("put", { path: "cut" }, imageOfText("polybasic state\x1A\x01\0junk"));
  await assert.rejects(client.request("identify", { path: "cut", machine: "m5" }), /cut: .*damaged/);
  await assert.rejects(client.request("switchOn", { machine: "m5", engine: "rom", media: {}, spareMedia: {} }), /ROMs/);
  await assert.rejects(client.request("reset", {}), /no machine is switched on/);
  await client.request("put", { path: "deep" }, imageOfText(`10 PRINT ${"(".repeat(110)}7${")".repeat(110)}`));
  assert.match((await client.request("headless", { machine: "cpc6128", program: "deep" })).end, /finished|error/);
});

test("of a zip the listing is taken, and not the read-me", async (context) => {
  const text = strToU8("10 PRINT 1\n");
  const bytes = zipSync({ "README.txt": text, "a/game.bas": text, "__MACOSX/a/game.bas": text });
  const best = await bestOf(await startModule(context), unpack({ name: "a.zip", bytes }) ?? []);
  assert.deepEqual(
    best.map(({ name }) => name),
    ["a/game.bas"],
  );
  assert.deepEqual(unpack({ name: "a.bas.gz", bytes: gzipSync(text) }), [{ name: "a.bas", bytes: text }]);
  assert.throws(() => unpack({ name: "a.zip", bytes: bytes.slice(0, 40) }), /a.zip cannot be unpacked/);
});

test("an image leaves out its blocks of zeros", () => {
  const file = new Uint8Array(100001);
  file[511] = file[512] = file[100000] = 7;
  assert.equal(imageOf(file).length, 16 + 3 * 520);
  assert.deepEqual(fileOf(imageOf(file)), file);
});

test("a link gives its listing back, however it was encoded", () => {
  const text = '10 a%=&FF+1:PRINT "£ 100%"\n20 GOTO 10';
  assert.equal(parseLink(`#machine=m5&program=${encodeURIComponent(text)}`)?.text, text);
  assert.deepEqual(parseLink(`#${new URLSearchParams({ program: text, machine: "m5" }).toString()}`), {
    machine: "m5",
    text,
  });
  assert.equal(parseLink("#program=10%20a%=&FF+1")?.text, "10 a%=&FF+1");
  assert.equal(parseLink("#program=10PRINT1+2")?.text, "10PRINT1+2");
  const link = { machine: "cpc464", name: "a&b", text };
  assert.deepEqual(parseLink(packedLink(link)), link);
  assert.throws(() => parseLink(packedLink(link).slice(0, -9)), /cut short/);
  assert.throws(() => parseLink(packedLink({ ...link, text: " ".repeat(5 << 20) })), /too large/);
  assert.equal(parseLink("#top"), undefined);
});

test("a name that is taken gets a number", () => {
  assert.equal(freeName("a.dsk", ["b.dsk"]), "a.dsk");
  assert.equal(freeName("a (2).dsk", ["a.dsk", "a (2).dsk"]), "a (3).dsk");
});
