import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { linkTo, Tab } from "./tab";
import { eventually, needsRoms, romPaths } from "./support";

const colourCount = (tab: Tab) =>
  tab.page.locator(".screen canvas").evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height) ?? {
      data: new Uint8Array(),
    };
    return new Set(new Uint32Array(data.buffer)).size;
  });

test("a first visit shows a program drawing, with its colours", async (context) => {
  const tab = await Tab.open(context);
  await tab.has(".token-comment", /rosette/);
  await eventually(async () => assert.ok((await colourCount(tab)) > 3));
});

test("a link runs on every machine, and takes an answer from the keyboard", async (context) => {
  const tab = await Tab.open(context);
  const machines = await tab.page
    .locator("#machine option")
    .evaluateAll((all: HTMLOptionElement[]) => all.map(({ value }) => value));
  assert.ok(machines.length >= 9);
  for (const [index, machine] of machines.entries()) {
    await tab.visit(linkTo(machine, `1 PRINT ${7000 + index}\n2 INPUT A\n3 PRINT A*111`));
    await tab.shows(RegExp(String(7000 + index)));
    await tab.enter("12");
    await tab.shows(/1332/);
    assert.equal(await tab.page.locator("#machine").inputValue(), machine);
  }
});

test("the machine keeps its own pace, and goes flat out when asked", async (context) => {
  const tab = await Tab.open(
    context,
    linkTo("cpc6128", '10 INPUT s:t=TIME\n20 WHILE TIME<t+300*s:WEND\n30 PRINT "after";s:GOTO 10'),
  );
  await tab.has("#status", /Waiting/);
  const started = Date.now();
  await tab.enter("2");
  await tab.shows(/after 2/);
  assert.ok(Date.now() - started >= 1900);
  await tab.press("Flat out");
  await tab.enter("300");
  await tab.shows(/after 300/);
});

test("an endless program flat out leaves the page alive", async (context) => {
  const tab = await Tab.open(context, linkTo("lm80c", "10 PRINT I;:I=I+1:GOTO 10"));
  await tab.press("Flat out");
  await tab.has("#speed", /× its own pace/);
  await tab.write("10 PRNT 1");
  await tab.has(".cm-lintRange-error", /./);
  await tab.press("Stop");
  await tab.shows(/Break/);
});

test("by keyboard alone: a breakpoint, steps both ways, variables and memory", async (context) => {
  const tab = await Tab.open(context, "#machine=cpc6128");
  const { keyboard } = tab.page;
  while ((await tab.page.locator(".cm-content:focus").count()) === 0) await keyboard.press("Shift+Tab");
  await keyboard.type("10 a=5:POKE &8000,65\n20 a=a*2\n30 PRINT a+1");
  for (const key of ["Escape", "ArrowUp", "F9", "Control+Enter"]) await keyboard.press(key);
  const valueIs = (value: string) =>
    eventually(async () => assert.equal(await tab.page.locator(".variables input").inputValue(), value));
  await tab.has("#status", /Paused in line 20/);
  await tab.has(".row-next", /^20 /);
  await valueIs("5");
  await keyboard.press("F7");
  await tab.has("#status", /line 30/);
  await valueIs("10");
  await keyboard.press("Shift+F7");
  await tab.has("#status", /line 20/);
  await valueIs("5");

  while ((await tab.page.locator(".variables input:focus").count()) === 0) await keyboard.press("Tab");
  await keyboard.type("400\n");
  await valueIs("400");
  await tab.page.getByRole("tab", { name: "Memory" }).press("Enter");
  await tab.page.getByLabel("Address, in hexadecimal").fill("8000");
  await tab.has(".dump", /^8000 {2}41 /);
  await tab.page.getByRole("tab", { name: "Memory" }).press("ArrowRight");
  await tab.has("#panel option", /./);
  await keyboard.press("F8");
  await tab.shows(/801/);

  // A program that is started at the prompt stops there too.
  await tab.enter("run");
  await tab.has("#status", /Paused in line 20/);
});

test("the editor offers words, mends a mistake and renumbers; an error marks its row", async (context) => {
  const tab = await Tab.open(context, linkTo("cpc6128", "1 GOTO 7\n7 NEXT"));
  await tab.has("#status", /Unexpected NEXT in line 7/);
  await tab.has(".row-failed", /^7 NEXT/);
  await tab.press("Edit…");
  await tab.press(/^Renumber/);
  await tab.holds(/^10 GOTO 20\n20 NEXT/);
  await tab.write("10 PRINT1");
  await tab.page.locator(".cm-lintRange-warning").hover();
  await tab.page.locator(".cm-diagnosticAction").click();
  await tab.holds(/^10 PRINT 1$/);
  await tab.write("10 ");
  await tab.page.keyboard.type("loca");
  await tab.has(".cm-completionLabel", /LOCATE/i);
});

test("keys that a game has left unread do not spoil the next run", async (context) => {
  const tab = await Tab.open(context, linkTo("cpc6128", '10 PRINT "go":WHILE INKEY(63):WEND\n20 PRINT "done"'));
  await tab.shows(/go/);
  await tab.page.keyboard.type("zzx");
  await tab.shows(/done\nReady\nzzx/);
  await tab.press("Run");
  await tab.shows(/RUN\ngo\s*$/);
});

test("a line that is typed at the prompt comes into the editor", async (context) => {
  const tab = await Tab.open(context, linkTo("cpc6128", "10 PRINT 6*7"));
  await tab.shows(/42/);
  await tab.enter("20 end");
  await tab.holds(/^10 PRINT 6\*7\n20 END/);
});

test("the dialects stand side by side, and a program is ported", async (context) => {
  const tab = await Tab.open(context, linkTo("cpc6128", "10 WHILE i<3:i=i+1:WEND\n20 PRINT 1/i"));
  await tab.press("Port…");
  await tab.press(/^LM80C/);
  await tab.shows(/ \.333333/);
  assert.equal(await tab.page.locator("#machine").inputValue(), "lm80c");
  await tab.write("10 PRINT 1/3");
  await tab.press("Side by side");
  await tab.has(".verdict", /differ/);
  await tab.has(".run pre", / \.333333 \n[^]*0\.333333333/);
  assert.equal(await tab.page.locator(".run img").count(), 4);
});

test("the program and the disk survive a reload, and a link touches neither", async (context) => {
  const tab = await Tab.open(context, "#machine=cpc6128");
  await tab.write('10 PRINT "mine"');
  await tab.press("Run");
  await tab.shows(/mine/);
  await tab.enter('save"own":print 6*7');
  await tab.shows(/42/);
  await tab.visit(linkTo("cpc6128", '10 |ERA,"*.*":SAVE"guest":PRINT 8*8'));
  await tab.shows(/64/);

  const later = await tab.another();
  await later.holds(/^10 PRINT "mine"$/);
  await later.reload();
  await later.holds(/^10 PRINT "mine"$/);
  await later.enter("cat");
  await later.shows(/^(?![^]*GUEST)[^]*OWN +\.BAS[^]*K free/);
});

test("two tabs keep their own programs and disks", async (context) => {
  const first = await Tab.open(context, "#machine=cpc6128");
  await first.write("10 REM first");
  const second = await first.another();
  await second.holds(/first/);
  await second.write("10 REM second");
  await first.has(".notice", /Another tab has changed this program/);
  for (const [tab, name] of [
    [first, "one"],
    [second, "two"],
  ] as const) {
    await tab.enter(`save"${name}":print 6*7`);
    await tab.shows(/42/);
  }
  await second.has(".notice", /Another tab has written to/);
  for (const [tab, text, file] of [
    [first, /first/, /ONE/],
    [second, /second/, /TWO/],
  ] as const) {
    await (await tab.reload()).holds(text);
    await tab.enter("cat");
    await tab.shows(file);
  }
});

test("markup in a link, a file's name or a program stays text", async (context) => {
  const markup = "<img src=x id=made>";
  const tab = await Tab.open(context, `${linkTo("cpc6128", `10 PRINT "${markup}"\n20 END:GOTO 10`)}&name=${markup}`);
  await tab.shows(/<img src=x id=made>/);
  await tab.page.locator(".token-label").last().hover();
  await tab.has(".cm-tooltip", /<img src=x id=made>/);
  await tab.openFile(markup, Uint8Array.of(200, 0, 255, 1));
  await tab.has(".notice", /<img src=x id=made> is not recognised/);
  await tab.visit(`#machine=${markup}`);
  await tab.has(".notice", /no machine "<img/);
  await tab.press("Side by side");
  await tab.has(".run pre", /<img/);
  assert.equal(await tab.page.locator("#made").count(), 0);
});

test("Share makes a link that runs elsewhere", async (context) => {
  const tab = await Tab.open(context, "#machine=m5");
  await tab.write("10 print 1234+1");
  await tab.press("Share");
  const { hash } = new URL(await tab.page.getByLabel("The link").inputValue());
  assert.match(hash, /packed=/);
  await (await Tab.open(context, hash)).shows(/1235/);
});

test("what is downloaded opens again: a listing, a disk in a zip, and a state", async (context) => {
  const tab = await Tab.open(context, linkTo("cpc6128", '10 SAVE"kept"\n20 INPUT n:PRINT n*3'));
  await tab.has("#status", /Waiting/);
  const [listing, png, state, disk] = [
    await tab.download(/^The listing/),
    await tab.download(/^A screenshot/),
    await tab.download(/state/),
    await tab.download(/^The disk link/),
  ];
  assert.equal(png.subarray(1, 4).toString(), "PNG");

  const other = await Tab.open(context, "#machine=lm80c");
  const files = {
    "a.state": state,
    "a.zip": zipSync({ "a.dsk": disk, "readme.txt": strToU8("hello") }),
    "a.bas": listing,
  };
  for (const [index, [name, bytes]] of Object.entries(files).entries()) {
    await other.openFile(name, bytes);
    await other.has("#status", /Waiting/);
    await other.enter(`${index + 1}00`);
    await other.shows(RegExp(`${3 * (index + 1)}00`));
    await other.holds(/20 INPUT n/);
  }
});

test("a gamepad is the joystick, and sound is played", async (context) => {
  const tab = await Tab.open(
    context,
    linkTo("cpc6128", '10 SOUND 1,100,20,15:IF JOY(0)=0 THEN 10\n20 PRINT "joy";JOY(0)'),
  );
  await tab.page.evaluate(() => {
    const Source = AudioBufferSourceNode;
    window.AudioBufferSourceNode = class extends Source {
      override start(when?: number) {
        if (this.buffer?.getChannelData(0).some((level) => level > 0.05)) document.body.dataset.heard = "";
        super.start(when);
      }
    };
  });
  await tab.page.locator(".screen").click();
  await tab.page.locator("body[data-heard]").waitFor();
  await tab.page.evaluate(() => {
    navigator.getGamepads = () => [{ buttons: [], axes: [1, 0] } as unknown as Gamepad];
    dispatchEvent(new Event("gamepadconnected"));
  });
  await tab.shows(/joy 8/);
});

test("on a phone all fits the width, and the on-screen keys type", async (context) => {
  const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
  const tab = await Tab.open(context, linkTo("lm80c", "10 INPUT A:PRINT A*A"), phone);
  await tab.has("#status", /Waiting/);
  for (const name of ["2", "5", "Return"])
    await tab.page.locator("#keys").getByRole("button", { name, exact: true }).tap();
  await tab.shows(/625/);
  assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("the user's ROMs turn on the ROM engine, and stay", needsRoms, async (context) => {
  const tab = await Tab.open(context, "#machine=cpc6128");
  await tab.openFile(
    "roms.zip",
    zipSync(Object.fromEntries(romPaths.map((path, index) => [`${index}`, readFileSync(path)]))),
  );
  await tab.shows(/Amstrad Consumer Electronics/);
  await (await tab.reload()).shows(/Amstrad Consumer Electronics/);
  await tab.write("10 PRINT 6*7");
  await tab.press("Run");
  await tab.shows(/42/);
});

// Last, since a browser that is still starting takes the cores for itself.
test("the first picture comes before the editor is ready", async (context) => {
  const tab = await Tab.open(context);
  const [shownAt = Infinity, editorAt = 0] = await tab.page.evaluate(() =>
    ["first picture", "editor"].map((mark) => performance.getEntriesByName(mark)[0]?.startTime),
  );
  context.diagnostic(
    `the first picture came after ${shownAt.toFixed()} ms, and the editor after ${editorAt.toFixed()} ms`,
  );
  assert.ok(shownAt < editorAt);
});
