import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { Editor } from "../editor/Editor";
import { FileRow, FileWarnings } from "../files/Files";
import { preference, setPreference } from "../files/storage";
import { t } from "../text";
import { Icon } from "../ui/Icon";
import { rove } from "../ui/Menu";
import { Bar } from "./Bar";
import { activeTab, isModelInFront, notice } from "./state";
import { type Tab, tabs } from "./tabs";
import "./app.css";

const made = new Set<string>();
/** The model's percentage of the width. */
const split = signal(Number(preference("split")) || 42);

function Splitter(): JSX.Element {
  const move = (to: number): void => setPreference("split", String((split.value = Math.round(Math.min(75, Math.max(20, to))))));
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label={t("Width of the model")}
      aria-orientation="vertical"
      aria-valuenow={split.value}
      onPointerDown={(it) => it.currentTarget.setPointerCapture(it.pointerId)}
      onPointerMove={(it) => it.currentTarget.hasPointerCapture(it.pointerId) && move((100 * it.clientX) / innerWidth)}
      onKeyDown={({ key }) => move(split.value + ({ ArrowLeft: -2, ArrowRight: 2 }[key] ?? 0))}
    />
  );
}

function Tabs(): JSX.Element {
  const choose = (id: string): void => {
    activeTab.value = id;
    isModelInFront.value = false;
  };
  return (
    <div class="tabs">
      <button class="model-tab" aria-pressed={isModelInFront.value} onClick={() => (isModelInFront.value = true)}>{t("Model")}</button>
      <div role="tablist" aria-label={t("Results")} onKeyDown={(it) => rove(it, [...it.currentTarget.querySelectorAll("button")], "ArrowLeft", "ArrowRight")?.click()}>
        {tabs.map(({ id, title }) => (
          <button role="tab" aria-selected={id === activeTab.value} tabIndex={id === activeTab.value ? 0 : -1} onClick={() => choose(id)}>
            {title()}
          </button>
        ))}
      </div>
    </div>
  );
}

/** A fault in one pane leaves the editor and the others working. */
function Guarded({ Pane }: Pick<Tab, "Pane">): JSX.Element {
  const [error, reset] = useErrorBoundary(console.error) as [unknown, () => void];
  if (!error) return <Pane />;
  return (
    <p class="message error" role="alert">
      {t("This pane has failed. Your text is intact.")} <button class="link" onClick={reset}>{t("Try again")}</button>
    </p>
  );
}

function Panes(): JSX.Element {
  made.add(activeTab.value);
  return (
    <section class="results" aria-label={t("Results")}>
      {tabs.filter(({ id }) => made.has(id)).map(({ id, title, Pane }) => (
        <div key={id} role="tabpanel" class="pane" aria-label={title()} hidden={id !== activeTab.value}>
          <Guarded Pane={Pane} />
        </div>
      ))}
    </section>
  );
}

function Notice(): JSX.Element {
  const { text, action } = notice.value ?? {};
  const finish = (act?: () => void): void => {
    notice.value = undefined;
    act?.();
  };
  return (
    <div role="status">
      {text && (
        <div class="notice">
          <p>{text}</p>
          {action && <button class="link" onClick={() => finish(action.act)}>{action.label}</button>}
          <button class="icon quiet" aria-label={t("Dismiss")} onClick={() => finish()}><Icon name="close" /></button>
        </div>
      )}
    </div>
  );
}

export function App(): JSX.Element {
  return (
    <>
      <Bar />
      <FileWarnings />
      <main class={isModelInFront.value ? "model-in-front" : undefined} style={{ "--split": `${split.value}%` }}>
        <section class="model" aria-label={t("Files")}>
          <FileRow />
          <Editor />
        </section>
        <Splitter />
        <Tabs />
        <Panes />
      </main>
      <Notice />
    </>
  );
}
