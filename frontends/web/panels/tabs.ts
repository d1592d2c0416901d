import { byId, element } from "../dom";

/** What is shown below the picture. It is only asked to refresh while it is in sight. */
export interface Panel {
  readonly title: string;
  readonly body: HTMLElement;
  refresh(): Promise<void> | void;
}

export class Tabs {
  private readonly tabs = new Map<Panel, HTMLElement>();
  private current?: Panel;
  private isRefreshing = false;

  constructor(panels: Panel[]) {
    for (const [index, panel] of panels.entries()) {
      const keydown = ({ key }: KeyboardEvent) => {
        const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
        const next = step === undefined ? undefined : panels.at((index + step) % panels.length);
        if (next) this.show(next).focus();
      };
      const id = `tab-${panel.title.toLowerCase()}`;
      this.tabs.set(
        panel,
        element("button", { type: "button", role: "tab", id, click: () => this.show(panel), keydown }, panel.title),
      );
    }
    byId("tabs").append(...this.tabs.values());
    if (panels[0]) this.show(panels[0]);
    setInterval(() => void (document.hidden || this.refresh()), 300);
  }

  /** Gives its tab. */
  show(panel: Panel): HTMLElement {
    this.current = panel;
    for (const [each, tab] of this.tabs) {
      tab.setAttribute("aria-selected", String(each === panel));
      tab.tabIndex = each === panel ? 0 : -1;
    }
    const tab = this.tabs.get(panel) ?? byId("tabs");
    byId("panel").setAttribute("aria-labelledby", tab.id);
    byId("panel").replaceChildren(panel.body);
    void this.refresh();
    return tab;
  }

  async refresh(): Promise<void> {
    if (this.isRefreshing) return;
    this.isRefreshing = true;
    try {
      await this.current?.refresh();
    } catch {
      // Between two machines there is no debug session to ask. The next look mends the panel.
    } finally {
      this.isRefreshing = false;
    }
  }
}
