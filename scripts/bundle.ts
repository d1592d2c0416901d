// Makes the page, the extension and what runs under Node from their sources and build/wasm/polybasic.wasm.
// scripts/web runs it from the root of the project.

import { type BuildOptions, buildSync } from "esbuild";
import { zipSync } from "fflate";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const wasm = "build/wasm/polybasic.wasm";
const text = (path: string) => readFileSync(path, "utf8");

/** Gives the folders of the npm packages that went into it. */
function bundle(outdir: string, entryPoints: string[], options: BuildOptions = {}): string[] {
  const { metafile } = buildSync({
    outdir,
    entryPoints,
    bundle: true,
    minify: true,
    target: "es2022",
    metafile: true,
    entryNames: "[name]",
    ...options,
  });
  return Object.keys(metafile?.inputs ?? {}).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
}

function licences(packages: string[]): string {
  const ofPackages = [...new Set(packages)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${folder} has no licence file`);
    return [folder.replace(/.*node_modules\//, ""), join(folder, file)];
  });
  // What is compiled into the module, as Debian's packages state it.
  const ofModule = ["libfmt-dev", "nlohmann-json3-dev", "libstb-dev", "emscripten"].map((name) => [
    name,
    `/usr/share/doc/${name}/copyright`,
  ]);
  const all = [["polybasic", "LICENSE"], ...ofPackages, ...ofModule];
  return all
    .map(
      ([name, path = ""]) => `==== ${name}\n\n${existsSync(path) ? text(path) : "See that project for its licence.\n"}`,
    )
    .join("\n");
}

function startFolder(folder: string, files: string[]): string {
  mkdirSync(folder, { recursive: true });
  // The folder itself stays, since a server may be in it.
  for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
  for (const file of files) copyFileSync(file, join(folder, basename(file)));
  return folder;
}

function makePage(): void {
  const folder = startFolder("build/web", [wasm, "frontends/web/index.html", "packaging/polybasic.svg"]);
  const packages = bundle(
    folder,
    ["early.ts", "main.ts", "worker.ts", "style.css"].map((name) => `frontends/web/${name}`),
  );
  writeFileSync(join(folder, "licences.txt"), licences(packages));
}

interface Manifest {
  name: string;
  description: string;
  publisher: string;
  version: string;
  engines: { vscode: string };
}

/** A .vsix is a zip of the extension's folder and these two files. */
function packExtension(folder: string, { name, description, publisher, version, engines }: Manifest): Uint8Array {
  const types = {
    js: "text/javascript",
    css: "text/css",
    json: "application/json",
    md: "text/markdown",
    txt: "text/plain",
    wasm: "application/wasm",
    vsixmanifest: "text/xml",
  };
  const xml = (body: string) => Buffer.from(`<?xml version="1.0" encoding="utf-8"?>\n${body}\n`);
  return zipSync({
    "[Content_Types].xml": xml(`<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  ${Object.entries(types)
    .map(([extension, type]) => `<Default Extension=".${extension}" ContentType="${type}"/>`)
    .join("")}
</Types>`),
    "extension.vsixmanifest":
      xml(`<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${name}</DisplayName>
    <Description>${description}</Description>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="workspace,web"/>
    </Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>`),
    ...Object.fromEntries(readdirSync(folder).map((file) => [`extension/${file}`, readFileSync(join(folder, file))])),
  });
}

function makeExtension(): void {
  const source = (name: string) => `frontends/vscode/${name}`;
  const folder = startFolder("build/vscode", [wasm, source("language.json"), source("README.md")]);
  const packages = [
    ...bundle(folder, [source("extension.ts")], { format: "cjs", external: ["vscode"] }),
    ...bundle(folder, [source("panel.ts"), source("panel.css")]),
  ];
  writeFileSync(join(folder, "LICENSE.txt"), licences(packages));
  const manifest = JSON.parse(text(source("package.json"))) as Manifest;
  manifest.version = /^project\(polybasic VERSION (\S+)/m.exec(text("CMakeLists.txt"))?.[1] ?? manifest.version;
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, undefined, 2));
  writeFileSync("build/polybasic.vsix", packExtension(folder, manifest));
}

makePage();
makeExtension();
const tests = readdirSync("tests/web")
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `tests/web/${name}`);
bundle(startFolder("build/node", []), ["frontends/wasm/run.ts", ...tests], {
  platform: "node",
  packages: "external",
  minify: false,
  sourcemap: "inline",
});
