import { messageOf } from "../wasm/protocol";
import { button, byId, element } from "./dom";

/** A modal dialog, which is gone once it has been closed. */
export function showDialog(title: string, className: string, ...contents: Node[]): HTMLDialogElement {
  const close = button("×", () => dialog.close(), { class: "quiet close", "aria-label": "Close" });
  const dialog: HTMLDialogElement = element(
    "dialog",
    {
      class: className,
      "aria-label": title,
      close: () => dialog.remove(),
      // Only the backdrop is no part of a child.
      mousedown: (event: MouseEvent) => event.target === dialog && dialog.close(),
    },
    element("header", {}, element("h2", {}, title), close),
    element("div", { class: "contents" }, ...contents),
  );
  document.body.append(dialog);
  dialog.showModal();
  dialog.querySelector<HTMLElement>(".contents :is(button, input, select)")?.focus();
  return dialog;
}

export interface Choice<Value> {
  label: string;
  detail?: string;
  value: Value;
}

export function choiceButton({ label, detail }: Omit<Choice<never>, "value">, action: () => unknown): HTMLElement {
  const made = button(element("strong", {}, label), action, { class: "choice" });
  if (detail) made.append(element("span", {}, detail));
  return made;
}

/** Nothing if the user closes the dialog instead. */
export function choose<Value>(title: string, question: string, choices: Choice<Value>[]): Promise<Value | undefined> {
  return new Promise((resolve) => {
    let chosen: Value | undefined;
    const buttons = choices.map((choice) => choiceButton(choice, () => ((chosen = choice.value), dialog.close())));
    const list = element("div", { class: choices.length > 8 ? "choices many" : "choices" }, ...buttons);
    const dialog = showDialog(title, "", element("p", {}, question), list);
    dialog.addEventListener("close", () => resolve(chosen));
  });
}

export async function confirm(title: string, question: string, label: string): Promise<boolean> {
  const choices = [
    { label: "Cancel", value: false },
    { label, value: true },
  ];
  return (await choose(title, question, choices)) === true;
}

export interface NoticeOptions {
  isError?: boolean;
  action?: { label: string; run(): unknown };
}

/** An error stays until it is dismissed or others push it out. */
export function notify(text: string, { isError = false, action }: NoticeOptions = {}): void {
  const mostNotices = 3;
  const shownMilliseconds = action ? 15000 : 7000;
  const list = byId("notices");
  // The module's messages start in lower case, as on the command line. A file's name is left as it is.
  const sentence = /^[a-z]+ /.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
  const notice: HTMLElement = element(
    "div",
    { class: isError ? "notice error" : "notice" },
    element("p", {}, sentence),
    action && button(action.label, () => (notice.remove(), action.run())),
    button("×", () => notice.remove(), { class: "quiet close", "aria-label": "Dismiss" }),
  );
  for (const old of [...list.children]) if (old.firstChild?.textContent === sentence) old.remove();
  while (list.children.length >= mostNotices) list.firstChild?.remove();
  // What lies outside a modal dialog can be neither seen well nor reached.
  const dialog = [...document.querySelectorAll("dialog[open] .contents")].at(-1);
  if (dialog && isError) dialog.prepend(notice);
  else list.append(notice);
  if (!isError) setTimeout(() => notice.remove(), shownMilliseconds);
}

export function clearErrors(): void {
  for (const notice of byId("notices").querySelectorAll(".error")) notice.remove();
}

export function showError(error: unknown): void {
  notify(messageOf(error), { isError: true });
}
