import { Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import type { Client } from "../wasm/client";
import { type Bytes, type Events, type Machine, messageOf, type Pace, type ToCore } from "../wasm/protocol";

/** The panel with the machine's screen. Its script is a client of the module too, through this. */
export class ScreenPanel {
  private panel?: WebviewPanel;
  private machine?: Machine;
  private pace: Pace = { speed: 1, flatOut: false, isHeard: false };
  /** The panel has not yet drawn the last picture. The link to it may be a slow network. */
  private isDrawing = false;
  private nextPicture?: [Events["picture"], Bytes];
  /** Called when the user has closed it. */
  closed?: () => void;

  constructor(
    private readonly client: Client,
    private readonly home: Uri,
  ) {
    client.on("machine", (machine) => {
      this.machine = machine;
      this.show();
      this.tellMachine();
    });
    client.on("picture", (size, rgba) => {
      this.nextPicture = [size, rgba];
      this.sendPicture();
    });
    for (const event of ["sound", "text", "status"] as const)
      client.on(event, (body, data) => this.post({ event, body, data }));
  }

  setPace(pace: Partial<Pace>): void {
    this.client.tell("pace", Object.assign(this.pace, pace));
  }

  show(): void {
    if (this.panel) return this.panel.reveal(undefined, true);
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [this.home] };
    const panel = window.createWebviewPanel(
      "polybasic.screen",
      "polybasic",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      options,
    );
    const { webview } = (this.panel = panel);
    const link = (name: string) => webview.asWebviewUri(Uri.joinPath(this.home, name)).toString();
    webview.html = `<!doctype html><html lang="en"><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
      <link rel="stylesheet" href="${link("panel.css")}"><body><script src="${link("panel.js")}"></script></body></html>`;
    webview.onDidReceiveMessage((message: ToCore | "ready" | "drawn") => this.receive(message));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.setPace({ isHeard: false });
      this.closed?.();
    });
  }

  private receive(message: ToCore | "ready" | "drawn"): void {
    if (typeof message === "string") {
      this.isDrawing = false;
      if (message === "ready") this.tellMachine();
      return this.sendPicture();
    }
    const { id, request, body } = message;
    if (request === "pace") this.setPace({ isHeard: (body as Pace).isHeard });
    const answered = request === "pace" ? Promise.resolve() : this.client.request(request, body as never);
    answered.then(
      () => this.post({ id }),
      (error: unknown) => this.post({ id, error: messageOf(error) }),
    );
  }

  private tellMachine(): void {
    if (!this.panel || !this.machine) return;
    this.panel.title = this.machine.name;
    this.post({ event: "machine", body: this.machine });
    this.client.tell("retell", {});
  }

  private sendPicture(): void {
    if (this.isDrawing || !this.nextPicture) return;
    const [body, data] = this.nextPicture;
    this.nextPicture = undefined;
    this.isDrawing = true;
    this.post({ event: "picture", body, data });
  }

  private post(message: object): void {
    void this.panel?.webview.postMessage(message);
  }
}
