// The messages between JavaScript and the WebAssembly module, whose side is in core/. Each may carry bytes as well.

export type Bytes = Uint8Array<ArrayBuffer>;
export type Engine = "native" | "rom";
/** Paths, by slot. */
export type Media = Record<string, string>;

export interface Slot {
  name: string;
  startsBlank: boolean;
  /** Empty for a slot that takes a folder. */
  extension: string;
}

export interface Drive {
  name: string;
  path: string;
  filled: boolean;
  rewinds: boolean;
}

export interface Machine {
  id: string;
  name: string;
  dialect: string;
  family: string;
  leadsFamily: boolean;
  hasRoms: boolean;
  slots: Slot[];
  /** The host's special keys, each with the machine's own name for it. */
  keys: { name: string; own: string }[];
  /** The titles of the known cartridges among the user's ROMs. */
  cartridges: string[];
}

export interface Example {
  /** Empty for one that is meant for comparing dialects. */
  machine: string;
  name: string;
  description: string;
  text: string;
}

export interface Problem {
  text: string;
  /** From 1; 0 if it has none. */
  row: number;
}

export interface Status {
  activity: "prompt" | "typing" | "running" | "input" | "paused";
  /** The multiple of its own pace while it goes flat out, and else 0. */
  speed: number;
  /** The machine and the editor hold different programs, and neither has given way. */
  diverged: boolean;
  error: Problem | null;
}

export interface PictureSize {
  width: number;
  height: number;
  pixelAspect: number;
}

export interface Control {
  name: string;
  value: number;
  maximum: number;
  isInput: boolean;
}

export interface Comparison {
  verdict: string;
  divergence?: string;
  /** The indices of the runs that are the same. */
  groups: number[][];
  runs: { machine: string; output: string; end: string; time: string; png: string; value?: string }[];
}

/** A key by its name in the profiles, or the text that it makes. It is held until its finger is lifted. */
export interface KeyPress {
  finger: number;
  name?: string;
  text?: string;
  modifiers?: string[];
  byPosition?: boolean;
}

export interface Pace {
  speed: number;
  flatOut: boolean;
  isHeard: boolean;
}

export interface Setup {
  machine: string;
  /** By default, the one that the cartridge or the state needs. */
  engine?: Engine;
  fixBugs?: boolean;
  /** A path, or the title of a known one. */
  cartridge?: string;
  /** The path of a state or snapshot to go on from. */
  from?: string;
}

type None = Record<string, never>;
type Path = { path: string };
type Text = { text: string };
type InSlot = { slot: string };

/** For each request, what it takes and what it gives. */
export interface Requests {
  catalogue: [None, { machines: Machine[]; examples: Example[] }];
  /** The media of a state are written to `spareMedia`, and go in, where they are others than `media`. */
  switchOn: [Setup & { media: Media; spareMedia: Media }, { engine: Engine; fixBugs: boolean; media: Media }];
  switchOff: [None, None];
  /** Asks for the events that tell of the machine again. */
  retell: [None, None];
  pace: [Pace, None];
  queuedSound: [{ sent: number; queued: number }, None];
  press: [KeyPress, None];
  lift: [{ finger: number }, None];
  liftAll: [None, None];
  paste: [Text, None];
  break: [None, None];
  reset: [None, None];
  controls: [{ name?: string; value?: number }, { controls: Control[] }];
  /** These two give bytes. */
  state: [None, None];
  screenshot: [None, None];

  /** Takes an image; see image.ts. */
  put: [Path, None];
  forget: [Path, None];
  /** The last file that was needed, and had not been put. */
  wanted: [None, Partial<Path>];
  /** Takes bytes. A file that is no known ROM gives no digest. */
  addRom: [None, { sha1?: string; cartridge?: { machine: string; title: string } }];
  /** How well each member of an archive suits; 0 is not at all. */
  rank: [{ paths: string[] }, { ranks: number[] }];
  identify: [
    Path & { machine: string },
    { kind: "program" | "medium" | "state" | "cartridge"; machine: string; slot?: string },
  ];
  /** Without a path, it ejects. */
  insert: [InSlot & Partial<Path>, None];
  /** `files` gives the path of each name. */
  makeMedium: [InSlot & Path & { name: string; files: Record<string, string> }, None];
  programs: [InSlot, { names: string[] }];
  runFromMedium: [InSlot & { name: string }, None];
  rewind: [InSlot, None];
  /** Gives an image, or a folder's files in base64. */
  medium: [InSlot, { files?: Record<string, string> }];

  /** The editor's text. With `followsMachine`, it gives way to whatever the machine holds. */
  text: [Text & { serial: number; isAnother: boolean; followsMachine?: boolean }, None];
  takeMachineProgram: [None, None];
  readProgram: [Path & { name: string; machine: string }, Text & { warnings: string[]; isTokenised: boolean }];
  /** Loads the editor's text, or runs a tokenised file. */
  run: [{ start: "no" | "running" | "stepping" } | { tokenised: string }, None];
  port: [Text & { from: string; to: string }, Text & { findings: (Problem & { isError: boolean })[] }];
  compare: [Text & { name: string; from: string; machines: string[]; ports: boolean; answers: string }, Comparison];
  /** Takes the lines to type, in the machine's codes, each with its newline. The memories come in base64. */
  headless: [
    { machine: string; engine?: Engine; program?: string; timeLimit?: number; memories?: string[] },
    { output: string; end: string; error: string; rows: string[]; memories: Record<string, string> },
  ];

  startServer: [None, None];
  lsp: [{ message: string }, None];
  startAdapter: [None, None];
  dap: [{ message: string }, None];
}

export interface Events {
  machine: Machine;
  /** With four bytes to a pixel. */
  picture: PictureSize;
  /** With 16-bit samples, left and right in turn. `sent` counts all pairs so far. */
  sound: { sampleRate: number; sent: number };
  status: Status;
  text: { rows: string[] };
  media: { slots: Drive[] };
  /** The machine's program has changed since the editor's text of this serial. */
  program: Text & { serial: number; isAnother: boolean };
  /** With an image. */
  written: Path;
  notice: Text;
  /** The native engine cannot go on with a program. */
  fault: Problem;
  lsp: { message: string };
  dap: { message: string };
  /** The module cannot be used any more. */
  crash: Text;
}

export interface ToCore {
  id: number;
  request: keyof Requests;
  body: unknown;
  data?: Bytes;
}

export type FromCore = ({ id: number; error?: string } | { event: keyof Events }) & { body?: unknown; data: Bytes };

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
