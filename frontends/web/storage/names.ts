/** "game.dsk", or if that is taken "game (2).dsk", and so on. */
export function freeName(wanted: string, taken: string[]): string {
  const [, stem = "", extension = ""] = /^(.*?)(?: \(\d+\))?(\.[^.]*)?$/s.exec(wanted) ?? [];
  let name = wanted;
  for (let count = 2; taken.includes(name); count++) name = `${stem} (${count})${extension}`;
  return name;
}

/** Without its folders. */
export function ownName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function stemOf(name: string): string {
  return ownName(name).replace(/(.)\.[^.]*$/s, "$1");
}
