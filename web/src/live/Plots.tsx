import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { t } from "../text";
import { Figure } from "../ui/Figure";
import { Messages } from "../ui/Messages";
import { setPlotted } from "./run";
import { model, plotFaults, plots } from "./state";
import type { Frame } from "./types";

export function Plots({ figures }: Pick<Frame, "figures">): JSX.Element {
  const [typed, setTyped] = useState("");
  const usual = model.value?.opened?.usual_plots ?? [];
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (typed.trim()) setPlotted(typed.trim(), true);
    setTyped("");
  };
  return (
    <>
      <form class="row live-plotted" onSubmit={onSubmit}>
        <input
          value={typed}
          list="live-usual-plots"
          spellcheck={false}
          autocapitalize="off"
          aria-label={t("Expression to plot")}
          placeholder={t("Such as {example}", { example: usual[0] ?? "Q$Line" })}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <datalist id="live-usual-plots">{usual.map((it) => <option value={it} />)}</datalist>
        <button>{t("Plot")}</button>
        {plots.value.map((expression) => (
          <button type="button" class="small" aria-label={t("Remove the plot of {expression}", { expression })} onClick={() => setPlotted(expression, false)}>
            <code>{expression}</code>×
          </button>
        ))}
      </form>
      <Messages messages={plotFaults.value} />
      {figures.map(({ title, svg }) => <Figure key={title} svg={svg} />)}
    </>
  );
}
