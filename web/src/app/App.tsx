import type { JSX } from "preact";
import { Editor } from "../editor/Editor";
import { run } from "../report/run";
import { t } from "../text";
import { activeTab } from "./state";
import { tabs } from "./tabs";
import "./app.css";

const made = new Set<string>();

export function App(): JSX.Element {
  made.add(activeTab.value);
  return (
    <>
      <header class="bar">
        <button class="primary" onClick={() => void run()}>{t("Run")}</button>
      </header>
      <main>
        <Editor />
        <section class="results">
          <div role="tablist" class="tabs">
            {tabs.map(({ id, title }) => (
              <button role="tab" aria-selected={id === activeTab.value} onClick={() => (activeTab.value = id)}>{title()}</button>
            ))}
          </div>
          {tabs.filter(({ id }) => made.has(id)).map(({ id, title, Pane }) => (
            <div key={id} role="tabpanel" class="pane" aria-label={title()} hidden={id !== activeTab.value}><Pane /></div>
          ))}
        </section>
      </main>
    </>
  );
}
