import type { DebugProtocol as dap } from "@vscode/debugprotocol";
import { fromBase64 } from "../../wasm/files";
import type { Session } from "../debug/session";
import { button, element, setOptions, setText } from "../dom";
import type { Panel } from "./tabs";

const pageSize = 256;

function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

export class MemoryPanel implements Panel {
  readonly title = "Memory";
  private readonly space = element("select", { "aria-label": "Memory", change: () => (this.address.value = "0000") });
  private readonly address = element("input", {
    class: "code",
    value: "0000",
    size: 8,
    "aria-label": "Address, in hexadecimal",
    spellcheck: "false",
  });
  private readonly dump = element("pre", { class: "dump" });
  readonly body = element(
    "div",
    {},
    element(
      "div",
      { class: "row" },
      this.space,
      this.address,
      button("Earlier", () => this.turn(-pageSize)),
      button("Later", () => this.turn(pageSize)),
    ),
    this.dump,
  );

  constructor(private readonly session: Session) {}

  /** Takes a reference such as "vram:0x1800". */
  async goTo(reference: string): Promise<void> {
    await this.listSpaces();
    const [space = "", address = ""] = reference.split(":0x");
    this.space.value = space;
    this.address.value = address;
  }

  async refresh(): Promise<void> {
    await this.listSpaces();
    const memoryReference = `${this.space.value}:0x${hex(this.start, 1)}`;
    const { address, data = "" } = await this.session.request<dap.ReadMemoryResponse>("readMemory", {
      memoryReference,
      count: pageSize,
    });
    const bytes = [...fromBase64(data)];
    const width = this.body.clientWidth < 540 ? 8 : 16;
    const rows = [];
    for (let at = 0; at < bytes.length; at += width) {
      const row = bytes.slice(at, at + width);
      const text = String.fromCharCode(...row).replace(/[^ -~]/g, "·");
      rows.push(
        `${hex(Number(address) + at, 4)}  ${row
          .map((byte) => hex(byte, 2))
          .join(" ")
          .padEnd(3 * width)} ${text}`,
      );
    }
    setText(this.dump, rows.join("\n") || "This memory ends before that address.");
  }

  private get start(): number {
    return Math.min(parseInt(this.address.value.replace(/^\s*(&h?|\$|#)/i, ""), 16) >>> 0, 0xffffffff);
  }

  private turn(bytes: number): void {
    this.address.value = hex(Math.max(this.start + bytes, 0), 4);
  }

  private async listSpaces(): Promise<void> {
    setOptions(
      this.space,
      (await this.session.variables(await this.session.scope("Memory"))).map(({ name }) => name),
    );
  }
}
