// The page in Chromium, as a visitor meets it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, type TestContext } from "node:test";
import { context as buildContext, type BuildContext } from "esbuild";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { eventually, startChromium } from "./support";

let browser: Browser;
let server: BuildContext;
let address: string;

before(async () => {
  browser = await startChromium();
  server = await buildContext({ logLevel: "silent" });
  address = `http://127.0.0.1:${(await server.serve({ servedir: "build/web", host: "127.0.0.1", port: 0 })).port}/`;
});

after(() => Promise.all([browser.close(), server.dispose()]));

export function linkTo(machine: string, listing: string): string {
  return `#machine=${machine}&program=${encodeURIComponent(listing)}`;
}

export class Tab {
  private constructor(readonly page: Page) {}

  /** In a browser profile of its own. The test fails if a script does, or if anything is fetched from elsewhere. */
  static async open(context: TestContext, hash = "", options: BrowserContextOptions = {}): Promise<Tab> {
    const profile = await browser.newContext(options);
    const faults: string[] = [];
    profile.on("weberror", (error) => faults.push(error.error().message));
    profile.on(
      "request",
      (request) =>
        /^(data|blob):/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()),
    );
    context.after(async () => {
      await profile.close();
      assert.deepEqual(faults, []);
    });
    return new Tab(await profile.newPage()).visit(hash);
  }

  async another(hash = ""): Promise<Tab> {
    return new Tab(await this.page.context().newPage()).visit(hash);
  }

  async visit(hash: string): Promise<this> {
    await this.page.goto(address + hash);
    return this.loaded();
  }

  async reload(): Promise<this> {
    await this.page.reload();
    return this.loaded();
  }

  private async loaded(): Promise<this> {
    await this.page.locator("body:not(.loading)").waitFor();
    return this;
  }

  async has(selector: string, pattern: RegExp): Promise<void> {
    await eventually(async () =>
      assert.match((await this.page.locator(selector).allTextContents()).join("\n"), pattern),
    );
  }

  shows(pattern: RegExp): Promise<void> {
    return this.has("#screen-text", pattern);
  }

  holds(pattern: RegExp): Promise<void> {
    return this.has(".cm-line", pattern);
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).last().click();
  }

  async write(listing: string): Promise<void> {
    await this.page.getByRole("textbox", { name: "The program", exact: true }).focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(listing);
  }

  /** At the machine's own prompt. */
  async enter(line: string): Promise<void> {
    await this.has("#status", /Ready|Waiting/);
    await this.page.locator(".screen textarea").focus();
    await this.page.keyboard.type(`${line}\n`);
  }

  async openFile(name: string, buffer: Uint8Array): Promise<void> {
    await this.page
      .locator("#file")
      .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
  }

  async download(what: RegExp): Promise<Buffer> {
    await this.press("Download");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(what)]);
    return readFileSync(await download.path());
  }
}
