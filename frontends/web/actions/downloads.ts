import { zipSync } from "fflate";
import type { Client } from "../../wasm/client";
import { fromBase64 } from "../../wasm/files";
import { fileOf } from "../../wasm/image";
import type { Computer } from "../computer";
import { choose, showDialog } from "../dialogs";
import { button, element, onPress } from "../dom";
import { packedLink } from "../link";
import type { Workspace } from "../workspace";

function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** A folder comes as a zip. */
export async function downloadMedium(client: Client, slot: string, name: string): Promise<void> {
  const { files, data } = await client.request("medium", { slot });
  if (!files) return download(name, fileOf(data));
  download(
    `${name}.zip`,
    zipSync(Object.fromEntries(Object.entries(files).map(([own, text]) => [own, fromBase64(text)]))),
  );
}

export function offerDownloads(client: Client, computer: Computer, workspace: Workspace): void {
  onPress("download", async () => {
    const { name, text } = workspace.program;
    const ask = (request: "state" | "screenshot", extension: string) => async () =>
      download(`${name}.${extension}`, (await client.request(request, {})).data);
    const media = computer.drives
      .filter(({ filled }) => filled)
      .map(({ name: slot, path }) => ({
        label: `The ${slot}`,
        detail: path,
        value: () => downloadMedium(client, slot, path),
      }));
    const action = await choose<() => unknown>("Download", "The desktop program opens all of these, too.", [
      { label: "The listing", detail: `${name}.bas, as plain text`, value: () => download(`${name}.bas`, text) },
      { label: "A screenshot", detail: `${name}.png`, value: ask("screenshot", "png") },
      {
        label: "The machine's state",
        detail: `${name}.state, to go on from this very moment`,
        value: ask("state", "state"),
      },
      ...media,
    ]);
    await action?.();
  });
}

export function offerSharing(workspace: Workspace): void {
  onPress("share", () => {
    const address = new URL(packedLink(workspace.program), location.href).href;
    const field: HTMLInputElement = element("input", {
      readonly: true,
      value: address,
      "aria-label": "The link",
      focus: () => field.select(),
    });
    const outcome = element("p", { role: "status", class: "hint" });
    const copy = async () => {
      try {
        await navigator.clipboard.writeText(address);
        outcome.textContent = "The link has been copied.";
      } catch {
        field.focus();
        outcome.textContent = "The link is selected; copy it from there.";
      }
    };
    const words = "The whole program is in this link, and nothing is uploaded. Whoever opens it sees it run.";
    showDialog(
      "Share",
      "",
      element("p", {}, words),
      element("div", { class: "row" }, field, button("Copy", copy, { class: "primary" })),
      outcome,
    );
  });
}
