import {
  AbstractMessageReader,
  AbstractMessageWriter,
  BaseLanguageClient,
  type DataCallback,
  type Message,
  type MessageTransports,
} from "vscode-languageclient/browser";
import type { Client } from "../wasm/client";

class Reader extends AbstractMessageReader {
  constructor(private readonly client: Client) {
    super();
  }

  listen(callback: DataCallback): { dispose(): void } {
    return { dispose: this.client.on("lsp", ({ message }) => callback(JSON.parse(message) as Message)) };
  }
}

class Writer extends AbstractMessageWriter {
  constructor(private readonly client: Client) {
    super();
  }

  async write(message: Message): Promise<void> {
    await this.client.request("lsp", { message: JSON.stringify(message) });
  }

  end(): void {
    // The module lives on.
  }
}

/** The library's build for browsers uses nothing that Node lacks, so one bundle serves both. */
export class LanguageClient extends BaseLanguageClient {
  constructor(private readonly client: Client) {
    super("polybasic", "polybasic", {
      documentSelector: [{ language: "polybasic" }],
      synchronize: { configurationSection: "polybasic" },
    });
  }

  protected async createMessageTransports(): Promise<MessageTransports> {
    await this.client.request("startServer", {});
    return { reader: new Reader(this.client), writer: new Writer(this.client) };
  }
}
