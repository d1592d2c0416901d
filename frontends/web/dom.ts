// Elements are only ever made here or in index.html, and a string always becomes a text node.

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => unknown)>;

/** An attribute whose value is a function is a listener for the event of that name. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value as EventListener);
    else if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  }
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** A failure of the action is an unhandled rejection, which the page shows as a notice. */
export function button(label: Child, action: () => unknown, attributes: Attributes = {}): HTMLButtonElement {
  return element("button", { type: "button", click: action, ...attributes }, label);
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element ${id}`);
  return found as Kind;
}

/** A button that cannot be used now stays within reach of the keyboard, so that the focus is never lost. */
export function onPress(id: string, action: () => unknown): void {
  const pressed = byId(id);
  pressed.addEventListener("click", () => void (pressed.getAttribute("aria-disabled") !== "true" && action()));
}

export function setUsable(id: string, isUsable: boolean): void {
  byId(id).setAttribute("aria-disabled", String(!isUsable));
}

/** Makes a switch of a button. `changed` is also called at once. */
export function toggle(id: string, isOn: boolean, changed: (isOn: boolean) => void): void {
  const set = () => {
    byId(id).setAttribute("aria-pressed", String(isOn));
    changed(isOn);
  };
  onPress(id, () => ((isOn = !isOn), set()));
  set();
}

/** Leaves text that is the same alone, and with it the user's selection. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Keeps the choice, if it is still among them. */
export function setOptions(select: HTMLSelectElement, values: string[]): void {
  if ([...select.options].map(({ value }) => value).join("\n") === values.join("\n")) return;
  const chosen = select.value;
  select.replaceChildren(...values.map((value) => new Option(value, value, false, value === chosen)));
}
