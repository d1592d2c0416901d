// What stands in the editor besides the text: breakpoints, the statement that is next, and the row of an error.

import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker, keymap } from "@codemirror/view";
import { element } from "../dom";

class Dot extends GutterMarker {
  override toDOM(): Node {
    return element("span", { class: "breakpoint" });
  }
}
const dot = new Dot();

export const setBreakpoints = StateEffect.define<number[]>();

const breakpoints = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(dots, { changes, effects, newDoc, docChanged }) {
    let rows = effects.find((effect) => effect.is(setBreakpoints))?.value;
    if (!rows && !docChanged) return dots;
    rows ??= placesIn(dots.map(changes)).map((place) => newDoc.lineAt(place).number);
    const inText = [...new Set(rows)].filter((row) => row >= 1 && row <= newDoc.lines);
    return RangeSet.of(
      inText.map((row) => dot.range(newDoc.line(row).from)),
      true,
    );
  },
});

function placesIn(dots: RangeSet<GutterMarker>): number[] {
  const places = [];
  for (const cursor = dots.iter(); cursor.value; cursor.next()) places.push(cursor.from);
  return places;
}

/** Rows, from 1. */
export function breakpointsIn(state: EditorState): number[] {
  return placesIn(state.field(breakpoints)).map((place) => state.doc.lineAt(place).number);
}

export function toggleBreakpoint(view: EditorView, place = view.state.selection.main.head): boolean {
  const row = view.state.doc.lineAt(place).number;
  const rows = breakpointsIn(view.state);
  const isSet = rows.includes(row);
  const said = EditorView.announce.of(`Breakpoint ${isSet ? "removed from" : "set in"} row ${row}`);
  view.dispatch({ effects: [setBreakpoints.of(isSet ? rows.filter((other) => other !== row) : [...rows, row]), said] });
  return true;
}

export interface Highlight {
  kind: "next" | "failed";
  place: number;
}

export const setHighlight = StateEffect.define<Highlight | undefined>();

const highlight = StateField.define<Highlight | undefined>({
  create: () => undefined,
  update(old, { changes, effects }) {
    const set = effects.find((effect) => effect.is(setHighlight));
    if (set) return set.value;
    if (!old || changes.empty) return old;
    return old.kind === "failed" ? undefined : { ...old, place: changes.mapPos(old.place, 1) };
  },
});

const highlighting = EditorView.decorations.compute([highlight], (state) => {
  const shown = state.field(highlight);
  if (!shown) return Decoration.none;
  const row = state.doc.lineAt(shown.place);
  const marks = [Decoration.line({ class: `row-${shown.kind}` }).range(row.from)];
  if (shown.kind === "next" && shown.place > row.from && shown.place < row.to)
    marks.push(Decoration.mark({ class: "statement-next" }).range(shown.place, shown.place + 1));
  return Decoration.set(marks);
});

export const marks: Extension = [
  breakpoints,
  highlight,
  highlighting,
  gutter({
    class: "breakpoint-gutter",
    renderEmptyElements: true,
    markers: (view) => view.state.field(breakpoints),
    domEventHandlers: { mousedown: (view, row) => toggleBreakpoint(view, row.from) },
  }),
  keymap.of([{ key: "F9", run: (view) => toggleBreakpoint(view) }]),
];
