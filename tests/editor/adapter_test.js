// Drives `polybasic dap` with the client that VS Code's own adapters are tested with.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test as nodeTest } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Session, engine, machine } from "./session.js";

const tiny = machine === "tinybasrv";
const counting = [
  "#! a row that is no line",
  "1 LET I=0",
  "2 LET I=I+1",
  "3 GOSUB 7",
  "4 IF I<5 THEN GOTO 2",
  "5 PRINT S",
  "6 END",
  "",
  "7 LET S=S+I",
  "8 RETURN",
];

function test(name, body, skip = false) {
  nodeTest(name, { skip, timeout: 30000 }, (context) => {
    const session = new Session();
    const start = async (...launch) => {
      await session.start(context, ...launch);
      return session.describe(session.firstStop);
    };
    return body(session, start, context);
  });
}

test("the client's own way to a breakpoint", async ({ client, program }, _, context) => {
  writeFileSync(program, counting.join("\n"));
  client.defaultTimeout = 60000;
  await client.start();
  context.after(() => client.stop());
  await client.hitBreakpoint({ program, machine, engine }, { path: program, line: 9 });
});

test("steps, forwards and back", async (session, start) => {
  assert.equal(await start(counting, { stopOnEntry: true }), "entry 2");
  assert.equal(await session.go("stepBack"), "step 2");
  for (const row of [3, 4, 5]) assert.equal(await session.go("next"), `step ${row}`);
  assert.equal(await session.go("stepBack"), "step 10");
  assert.equal(await session.go("stepBack"), "step 9");
  assert.equal(await session.value("S"), "0");
  const frames = await session.frames();
  assert.deepEqual(frames.map(({ name, line }) => [name, line]), [["line 7", 9], ["GOSUB", 4]]);
  assert.equal(await session.go("stepOut"), "step 5");
  assert.equal(await session.go("stepBack"), "step 10");
  assert.equal(await session.go("stepIn"), "step 5");
  assert.equal(await session.go("continue"), "exit 0");
  assert.equal(session.output.stdout.trim(), "15");
});

test("conditions, hit counts and log messages", async (session, start) => {
  const prepare = async () => {
    const set = await session.breakAt(
      { line: 8, condition: "I=2" },
      { line: 5, hitCondition: "4" },
      { line: 10, logMessage: "S={S}" },
      { line: 11 },
      { line: 2, hitCondition: "often" },
    );
    assert.deepEqual(set.map(({ verified, line }) => verified && line), [9, 5, 10, false, false]);
  };
  assert.equal(await start(counting, {}, prepare), "breakpoint 9");
  assert.equal(await session.go("stepOut"), "step 5");
  assert.equal(await session.go("continue"), "breakpoint 5");
  assert.equal(session.output.console, "S=1\nS=3\nS=6\nS=10\n");

  await session.breakAt({ line: 9, condition: "I<4" });
  assert.equal(await session.go("reverseContinue"), "breakpoint 9");
  assert.equal(await session.value("I"), "3");
  await session.breakAt();
  assert.equal(await session.go("reverseContinue"), "entry 2");
  await session.breakAt({ line: 6, condition: "I=" });
  assert.equal(await session.go("continue"), "breakpoint 6");
  assert.match(session.output.console, /condition 'I=' is wrong/);
});

test("a variable's change", async (session, start) => {
  await start(counting, { stopOnEntry: true });
  const { dataId } = await session.ask("dataBreakpointInfo", { name: "S" });
  await session.ask("setDataBreakpoints", { breakpoints: [{ dataId, condition: "S>1" }] });
  assert.equal(await session.go("continue"), "data breakpoint 10");
  assert.equal(await session.value("S"), "3");
  await session.ask("setDataBreakpoints", { breakpoints: [{ dataId }] });
  assert.equal(await session.go("reverseContinue"), "data breakpoint 9");
  assert.equal(await session.value("S"), "1");
});

test("variables and arrays, in a listing without numbers", async (session, start) => {
  const element = tiny ? "@2" : "B(2)";
  const rows = [tiny ? "LET A=0" : "DIM B(3)", "LET A=5", `LET ${element}=7`, "", "last:", `  PRINT A+${element}`];
  assert.equal(await start(rows, {}, () => session.breakAt({ line: 5 })), "breakpoint 6");
  const [scope, variables] = await session.scope(0);
  assert.equal(variables.A.value, "5");
  const { variablesReference } = variables[tiny ? "@()" : "B()"];
  const [entry] = (await session.ask("variables", { variablesReference, start: 2, count: 1 })).variables;
  assert.equal(entry.value, "7");
  await session.ask("setVariable", { variablesReference, name: entry.name, value: "30" });
  await session.ask("setVariable", { variablesReference: scope, name: "A", value: "12" });
  await assert.rejects(session.ask("setVariable", { variablesReference: scope, name: "A", value: "x" }));
  await assert.rejects(session.value("A+"), /missing/);
  assert.equal(await session.value(entry.evaluateName), "30");
  assert.equal(await session.go("continue"), "exit 0");
  assert.equal(session.output.stdout.trim(), "42");
});

test("loops on the stack, and statements in a row", async (session, start) => {
  const rows = ["10 FOR I=1 TO 2", "20 GOSUB 40", "30 NEXT I:END", "40 A=1: B=2", "50 RETURN"];
  await start(rows, {}, () => session.breakAt({ line: 4 }));
  assert.equal(await session.go("next"), "step 4");
  const frames = (await session.frames()).map(({ name, line, column }) => `${name.split(" ")[0]} ${line}:${column}`);
  assert.deepEqual(frames, ["line 4:9", "GOSUB 2:1", "FOR 1:1"]);
  assert.equal(await session.go("continue"), "breakpoint 4");
  assert.equal(await session.go("next", { granularity: "line" }), "step 5");
}, tiny);

test("the branches of an IF are statements of their own", async (session, start) => {
  const rows = ["10 IF 1 THEN A=1:B=2", `20 IF 0 THEN A=1${machine === "lm80c" ? ":" : " "}ELSE C=1:D=1`];
  await start(rows, { stopOnEntry: true });
  const statements = [];
  while ((await session.go("stepIn")).startsWith("step")) {
    const [{ line, column }] = await session.frames();
    statements.push(rows[line - 1].slice(column - 1, column + 2));
  }
  assert.deepEqual(statements, ["A=1", "B=2", "20 ", "C=1", "D=1"]);
}, tiny);

const failing = ["1 LET A=3", "2 GOSUB 4", "3 END", tiny ? "4 LET B=A/0" : "4 LET B=SQR(-A)*ASC(1)"];
for (const filter of ["uncaught", "all"]) {
  test(`an error, with the filter ${filter}`, async (session, start) => {
    const prepare = () => session.ask("setExceptionBreakpoints", { filters: [filter] });
    assert.equal(await start(failing, {}, prepare), "exception 4");
    assert.equal((await session.frames()).at(-1).line, 2);
    assert.equal(await session.value("A"), "3");
    assert.ok((await session.ask("exceptionInfo")).description);
    assert.equal(await session.go("stepBack"), "step 4");
    assert.equal(await session.go("continue"), "exception 4");
    assert.equal(await session.go("continue"), "exit 1");
    assert.match(session.output.stderr, / in line 4\n/);
  });
}

test("a trapped error does not stop a step", async (session, start) => {
  const rows = ["10 ON ERROR GOTO 40", "20 ERROR 5", "30 END", "40 RESUME NEXT"];
  await start(rows, {}, () => session.breakAt({ line: 2 }));
  assert.equal(await session.go("next"), "step 4");
  assert.equal(await session.go("continue"), "exit 0");
}, !machine.startsWith("cpc"));

test("without debugging, nothing stops", async (session, start) => {
  assert.equal(await start(failing, { noDebug: true, stopOnEntry: true }, () => session.breakAt({ line: 1 })), "exit 1");
});

const asking = ['1 PRINT "GO"', "2 INPUT A", "3 INPUT B", "4 PRINT A*B"];
test("INPUT from the console and from keys", async (session, _, context) => {
  await session.start(context, asking);
  await session.printed(/GO/);
  await session.ask("evaluate", { expression: "6", context: "repl" });
  while ((await session.value("A")) !== "6") await sleep(20);
  await sleep(300);
  await session.ask("polybasic/key", { text: "7" });
  await session.ask("polybasic/key", { key: "Enter" });
  assert.equal(await session.describe(session.firstStop), "exit 0");
  assert.match(session.output.stdout, /42/);
});

test("a key script, and the picture", async (session, start) => {
  writeFileSync("keys", "until GO\nwait 0.5\ntype 8\npress Enter\nwait 0.5\ntype 9\npress Enter\nuntil 72\nscreenshot shot.png\n");
  assert.equal(await start(asking, { keys: "keys" }), "exit 0");
  assert.match((await session.ask("polybasic/screen", { format: "text" })).rows.join(), /72/);
  assert.deepEqual(Buffer.from((await session.ask("polybasic/screen")).data, "base64"), readFileSync("shot.png"));
  const { width, height, data } = await session.ask("polybasic/screen", { format: "rgba" });
  assert.equal(Buffer.from(data, "base64").length, 4 * width * height);
});

test("sound", async (session, start) => {
  const notes = { lm80c: "VOLUME 1,15:SOUND 1,3800,50", m5: "SG 0,200,15", cpc6128: "SOUND 1,284,50", tinybasrv: "BEEP 440,500" };
  await start([`1 ${notes[machine]}`, "2 LET A=A+1", "3 IF A<50 THEN GOTO 2"], { stopOnEntry: true });
  await session.ask("polybasic/sound");
  await session.go("continue");
  const bytes = Buffer.from((await session.ask("polybasic/sound")).data, "base64");
  assert.ok(bytes.some((_, at) => at % 2 === 0 && Math.abs(bytes.readInt16LE(at)) > 1000));
});

test("pause, registers, memory and disassembly", async (session, _, context) => {
  await session.start(context, ["1 LET A=77", '2 PRINT "GO"', "3 GOTO 4", "4 GOTO 3"], { speed: 1 });
  await session.printed(/GO/);
  assert.match(await session.go("pause"), /pause [34]/);
  const [{ instructionPointerReference: memoryReference }] = await session.frames();
  const [, registers] = await session.scope(1);
  assert.equal(Number((registers.PC ?? registers.pc).value), Number(memoryReference));
  const { instructions } = await session.ask("disassemble", { memoryReference, instructionOffset: -50, instructionCount: 60 });
  assert.equal(instructions.length, 60);
  assert.equal(instructions[50].address, memoryReference);

  const [scope, { A }] = await session.scope(0);
  const { data } = await session.ask("readMemory", { memoryReference: A.memoryReference, count: 16 });
  await session.ask("setVariable", { variablesReference: scope, name: "A", value: "1" });
  await session.ask("writeMemory", { memoryReference: A.memoryReference, data });
  assert.equal(await session.value("A"), "77");
  assert.equal(await session.go("terminate"), "exit 0");
});

test("machine code", async (session, start) => {
  const call = { lm80c: "SYS", m5: "CALL", cpc6128: "CALL" }[machine];
  const address = { lm80c: 0x7f00, m5: 0x8800, cpc6128: 0x7f00 }[machine];
  await start([`10 ${call} ${machine === "m5" ? "&8800" : address}`, "20 END"], { stopOnEntry: true });
  // LD A,42: NOP: RET
  await session.ask("writeMemory", { memoryReference: `${address}`, data: Buffer.from([0x3e, 42, 0, 0xc9]).toString("base64") });
  await session.ask("setInstructionBreakpoints", { breakpoints: [{ instructionReference: `${address}`, offset: 2 }] });
  assert.equal(await session.go("continue"), "instruction breakpoint 0");
  assert.equal(await session.value("INT(#AF/256)"), "42");
  await session.go("next", { granularity: "instruction" });
  const [code, statement] = await session.frames();
  assert.deepEqual([Number(code.instructionPointerReference), statement.line], [address + 3, 1]);
  assert.equal(await session.go("continue"), "exit 0");
}, tiny);

test("a tokenised program is shown as a listing of memory", async (session, start) => {
  writeFileSync("source.bas", "1 LET A=1\n2 PRINT A\n");
  execFileSync("polybasic", ["convert", "source.bas", "tokenised", "-m", machine]);
  assert.equal(await start([], { program: "tokenised", stopOnEntry: true }), "entry 1");
  const [{ source }] = await session.frames();
  assert.match((await session.ask("source", source)).content, /2 PRINT A/i);
  await session.ask("setBreakpoints", { source, breakpoints: [{ line: 2 }] });
  assert.equal(await session.go("continue"), "breakpoint 2");
});

test("what is saved to a disk is kept", async (_, start) => {
  assert.equal(await start(['10 SAVE "KEPT"'], { disk: "work.dsk" }), "exit 0");
  assert.match(execFileSync("polybasic", ["disk", "list", "work.dsk"]).toString(), /KEPT/);
}, !machine.startsWith("cpc"));

test("a launch that cannot work says why", async (session, start) => {
  await assert.rejects(start(["GOTO nowhere"]), /program.bas:1: there is no label nowhere/);
  await assert.rejects(session.ask("launch", { program: "absent.bas" }), /absent.bas/);
  await assert.rejects(session.ask("launch", { program: session.program, machine: "zx81" }), /no machine 'zx81'/);
});
