// The debug adapter knows a file by the string that VS Code uses for it: a path on disk, and else a URI.

import { Uri } from "vscode";

export function pathOf(uri: Uri): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

/** An absolute path lies in the same file system as the folder. */
export function uriOf(path: string, folder?: Uri): Uri {
  if (/^[a-z][a-z\d+.-]+:/i.test(path)) return Uri.parse(path);
  const isAbsolute = /^([/\\]|[a-z]:)/i.test(path);
  if (!folder || (isAbsolute && folder.scheme === "file")) return Uri.file(path);
  const forward = path.replaceAll("\\", "/");
  return isAbsolute ? folder.with({ path: forward }) : Uri.joinPath(folder, forward);
}
