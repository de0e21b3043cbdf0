// The line numbers, with their breakpoints, and the line at which a run stands.

import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutterLineClass, keymap, lineNumbers } from "@codemirror/view";
import { shown } from "../files/workspace";
import { breakpoints } from "./marks";

export const setBreakpoints = StateEffect.define<readonly number[]>();
export const setCurrentLine = StateEffect.define<number | undefined>();

const dot = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

function starts({ doc }: EditorState, lines: readonly (number | undefined)[]): number[] {
  return lines.flatMap((line) => (line !== undefined && line >= 1 && line <= doc.lines ? [doc.line(line).from] : []));
}

export function breakpointsOf(state: EditorState): number[] {
  return state.field(dots).map((at) => state.doc.lineAt(at).number);
}

/** The start of each line that has one. */
const dots = StateField.define<number[]>({
  create: () => [],
  update(old, it) {
    const lines = it.effects.find((effect) => effect.is(setBreakpoints))?.value;
    if (!lines && !it.docChanged) return old;
    const moved = old.map((at) => it.newDoc.lineAt(it.changes.mapPos(at, 1)).from);
    const given = lines?.filter((line) => line >= 1 && line <= it.newDoc.lines).map((line) => it.newDoc.line(line).from);
    return [...new Set(given ?? moved)].sort((a, b) => a - b);
  },
  provide: (field) => gutterLineClass.from(field, (all) => RangeSet.of(all.map((at) => dot.range(at)))),
});

const current = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, it) {
    const effect = it.effects.find((effect) => effect.is(setCurrentLine));
    const mark = Decoration.line({ class: "current-line" });
    return effect ? Decoration.set(starts(it.startState, [effect.value]).map((at) => mark.range(at))) : old.map(it.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function toggleBreakpoint(view: EditorView, at = view.state.selection.main.head): boolean {
  if (shown.peek().isData) return false;
  const [line, all] = [view.state.doc.lineAt(at).number, breakpoints.peek()];
  breakpoints.value = all.includes(line) ? all.filter((it) => it !== line) : [...all, line].sort((a, b) => a - b);
  return true;
}

export const margin: Extension = [
  dots,
  current,
  lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggleBreakpoint(view, line.from) } }),
  keymap.of([{ key: "F9", run: toggleBreakpoint }]),
];
