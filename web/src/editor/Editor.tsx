import { redo, undo } from "@codemirror/commands";
import { openLintPanel } from "@codemirror/lint";
import { openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { change, model, show, shown } from "../files/workspace";
import { plural, t } from "../text";
import { Prompt } from "../ui/Dialog";
import { type Item, Menu } from "../ui/Menu";
import { Worded } from "../ui/Worded";
import { beginRename, format, goToDefinition, rename, renamed } from "./commands";
import { signature, tally } from "./language";
import { toggleBreakpoint } from "./margin";
import { view } from "./view";
import "./editor.css";

export function EditMenu(): JSX.Element {
  const item = (label: string, keys: string, command: (view: EditorView) => unknown): Item => ({
    label,
    keys,
    act() {
      view.focus();
      command(view);
    },
  });
  const groups = [
    [item(t("Undo"), "Ctrl+Z", undo), item(t("Redo"), "Ctrl+Y", redo)],
    [item(t("Find and replace"), "Ctrl+F", openSearchPanel), item(t("Go to the definition"), "F12", goToDefinition)],
    [item(t("Align the fields"), "Shift+Alt+F", format), item(t("Rename…"), "F2", beginRename)],
    [item(t("Set or clear a breakpoint"), "F9", toggleBreakpoint), item(t("List the messages"), "Ctrl+Shift+M", openLintPanel)],
  ];
  return <Menu label={t("Edit")} groups={groups} />;
}

function Status(): JSX.Element {
  const { name, isData } = shown.value;
  if (isData) {
    const promote = (): void => {
      change(name, { isData: false, isWritten: undefined });
      show(name);
    };
    return (
      <footer class="editor-status">
        <p class="muted">{t("This is data. Run runs {model}.", { model: model.value.name })}</p>
        <button class="small quiet" onClick={promote}>{t("Treat as a model")}</button>
      </footer>
    );
  }
  const { label = "", range, help } = signature.value ?? {};
  const [from, to] = range ?? [0, 0];
  const { errors, others } = tally.value;
  return (
    <footer class="editor-status">
      <p class="signature">
        {label !== "" && <code>{label.slice(0, from)}<b>{label.slice(from, to)}</b>{label.slice(to)}</code>}
        <span class="muted"><Worded text={label === "" ? t("Point at any word to see what it means.") : (help ?? "")} /></span>
      </p>
      <span role="status">
        {errors + others > 0 && (
          <button class={errors > 0 ? "small has-errors" : "small has-warnings"} onClick={() => openLintPanel(view)}>
            {errors > 0 ? plural(errors, "{n} error", "{n} errors") : plural(others, "{n} remark", "{n} remarks")}
          </button>
        )}
      </span>
    </footer>
  );
}

export function Editor(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => holder.current?.append(view.dom), []);
  return (
    <>
      <div class="editor" ref={holder} />
      <Status />
      {renamed.value !== undefined && (
        <Prompt
          title={t("Rename {name} everywhere", { name: renamed.value })}
          label={t("New name")}
          value={renamed.value}
          action={t("Rename")}
          onSubmit={(name) => rename(view, name)}
          onClose={() => (renamed.value = undefined)}
        />
      )}
    </>
  );
}
