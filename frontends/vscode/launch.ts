import {
  type DebugConfiguration,
  type DebugConfigurationProvider,
  Uri,
  window,
  workspace,
  type WorkspaceFolder,
} from "vscode";
import { pathOf, uriOf } from "./paths";

export interface Launch extends DebugConfiguration {
  program?: string;
  machine?: string;
  disk?: string;
  tape?: string;
  media?: Record<string, string>;
  keys?: string;
  cwd?: string;
  speed?: number;
  flatOut?: boolean;
  /** What `cwd` comes to, as a URI. */
  folder?: string;
}

export function launchOf(file: Uri): Launch {
  return {
    type: "polybasic",
    request: "launch",
    name: file.path.slice(file.path.lastIndexOf("/") + 1),
    program: pathOf(file),
  };
}

export const launches: DebugConfigurationProvider = {
  /** F5 with no launch.json runs the file in the editor. */
  resolveDebugConfiguration(_, given: Launch) {
    const editors = [window.activeTextEditor, ...window.visibleTextEditors];
    const file = editors.find((editor) => editor?.document.languageId === "polybasic")?.document.uri;
    // ${file} has no value while the screen has the focus, and loses the scheme of a file on the web.
    if (file && (given.program ?? "${file}") === "${file}")
      return { ...launchOf(file), ...given, program: pathOf(file) };
    if (given.program !== undefined) return given;
    void window.showErrorMessage('Open a BASIC program to run, or give the launch a "program".');
    return undefined;
  },

  resolveDebugConfigurationWithSubstitutedVariables(root: WorkspaceFolder | undefined, { cwd, ...given }: Launch) {
    const base = root?.uri ?? workspace.workspaceFolders?.[0]?.uri ?? Uri.joinPath(uriOf(given.program ?? ""), "..");
    const folder = cwd === undefined ? base : uriOf(cwd, base);
    const whole = (path?: string) => path && pathOf(uriOf(path, folder));
    return {
      ...given,
      folder: folder.toString(),
      program: whole(given.program),
      machine: /\.json$/i.test(given.machine ?? "") ? whole(given.machine) : given.machine,
      usualMachine: workspace.getConfiguration("polybasic").get("machine", ""),
      disk: whole(given.disk),
      tape: whole(given.tape),
      keys: whole(given.keys),
      media: Object.fromEntries(Object.entries(given.media ?? {}).map(([slot, path]) => [slot, whole(path)])),
    };
  },
};
