import { EditorView, lineNumbers } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { setText, source } from "../files/workspace";
import { t } from "../text";

export function Editor(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const extensions = [
      lineNumbers(),
      EditorView.contentAttributes.of({ "aria-label": t("Model") }),
      EditorView.updateListener.of((it) => it.docChanged && setText(it.state.doc.toString())),
    ];
    const view = new EditorView({ parent: holder.current ?? undefined, doc: source.peek().text, extensions });
    return () => view.destroy();
  }, []);
  return <div class="editor" ref={holder} />;
}
