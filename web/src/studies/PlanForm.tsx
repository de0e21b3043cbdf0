// The form of a sweep, and with a few more fields, of an experiment.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { source } from "../files/workspace";
import { t } from "../text";
import { planCommand } from "./command";
import { type Factor, Factors, around, list } from "./Factors";
import { Choice, Entry, Field, Fields, More, between, positive, wholeFrom } from "./fields";
import { Job, type Results, type Work, stem } from "./job";
import { type Measure, type Offers, offers } from "./offers";
import { type Plan, type Sampling, conduct } from "./plan";
import { Study } from "./Study";

const MOST_REPLICATIONS = 10_000;
const TICKED_AT_FIRST = 4;
/** Further measures are a click away. */
const MEASURES_IN_FRONT = 8;
const TABLE = "variants.txt";

/** What has been entered for one model. */
class Draft {
  readonly job = new Job();
  readonly factors = signal<readonly Factor[]>([]);
  readonly together = signal("");
  readonly table = new Entry();
  /** By expression. The others are as they are at first. */
  readonly ticks = signal<Record<string, boolean>>({});
  readonly own = new Entry();
  readonly expected = new Entry();
  readonly start = new Entry();
  readonly until = new Entry();
  readonly count = new Entry("20");
  readonly method = signal("replications");
  readonly precision = new Entry();
  readonly warmup = signal("");
  readonly warmupTime = new Entry();
  readonly confidence = new Entry("95");
  readonly seed = new Entry("1");
  readonly goal = signal("");

  constructor(readonly isSampled: boolean, { factors: [first] }: Offers) {
    if (!isSampled) this.factors.value = [first ? { name: first.name, values: around(first.value) } : { name: "", values: "" }];
  }

  ticked({ measures }: Offers): Measure[] {
    const main = measures.filter((it) => ["mean_time", "utilization"].includes(it.statistic));
    const usual = (main.length > 0 ? main : measures).slice(0, TICKED_AT_FIRST);
    return measures.filter((it) => this.ticks.value[it.expression] ?? usual.includes(it));
  }

  get hasScenarios(): boolean {
    return this.factors.value.length > 0 || this.table.trimmed !== undefined;
  }

  goals(offered: Offers): [string, string][] {
    const own = this.own.lines.map((it) => ({ name: /^([\p{L}\d_]+)\s*=(?!=)/u.exec(it)?.[1] ?? it, title: it }));
    return [...this.ticked(offered), ...own].flatMap(({ name, title }): [string, string][] => [
      [`<${name}`, t("Lowest: {title}", { title })],
      [`>${name}`, t("Highest: {title}", { title })],
    ]);
  }

  private sampling(offered: Offers): Sampling {
    const goal = this.hasScenarios ? this.goals(offered).find(([it]) => it === this.goal.value)?.[0] : undefined;
    const [count = 2, percent, isBatched] = [this.count.number, this.precision.number, this.method.value === "batches"];
    return {
      replications: count,
      batches: isBatched ? count : undefined,
      precision: percent === undefined || isBatched ? undefined : [percent, MOST_REPLICATIONS],
      warmup: this.warmup.value === "auto" ? "auto" : this.warmup.value === "time" ? this.warmupTime.number : undefined,
      confidence: this.confidence.number ?? 95,
      seed: this.seed.number ?? 1,
      minimize: goal?.startsWith("<") ? goal.slice(1) : undefined,
      maximize: goal?.startsWith(">") ? goal.slice(1) : undefined,
    };
  }

  async conduct(work: Work, offered: Offers): Promise<Results> {
    const input = this.table.trimmed === undefined ? undefined : { name: TABLE, text: this.table.text.value };
    const plan: Plan = {
      vary: this.factors.value.map(({ name, values }) => [name, list(values)]),
      together: this.factors.value.length > 1 && this.together.value !== "",
      scenarios: input && [input.name, input.text],
      measures: [...this.ticked(offered).map((it) => `${it.name}=${it.expression}`), ...this.own.lines],
      expect: this.isSampled ? [] : this.expected.lines,
      sampling: this.isSampled ? this.sampling(offered) : undefined,
    };
    const open = source.value;
    const start = this.isStartVaried ? undefined : (this.start.number ?? this.usualStart(offered));
    const model = { ...open, settings: { ...open.settings, start, until: this.until.number ?? open.settings.until } };
    const name = `${stem(open.name)}-${this.isSampled ? "replications" : "variants"}`;
    return { ...(await conduct(work, model, plan)), name, commands: [planCommand(model, plan)], input, source: open };
  }

  get isStartVaried(): boolean {
    return this.factors.value.some((it) => it.name === "START");
  }

  usualStart({ hasStart, evidentStart }: Offers): number | undefined {
    if (hasStart) return undefined;
    return source.value.settings.start ?? (this.isTimed ? undefined : (evidentStart ?? undefined));
  }

  get isTimed(): boolean {
    return typeof (this.until.number ?? source.value.settings.until) === "number";
  }
}

const drafts = new Map<string, Draft>();

function Measures({ draft, offered }: { draft: Draft; offered: Offers }): JSX.Element {
  const ticked = draft.ticked(offered);
  const boxes = (measures: Measure[]): JSX.Element => (
    <div class="study-ticks">
      {measures.map((it) => (
        <label key={it.expression} title={`${it.name} = ${it.expression}`}>
          <input
            type="checkbox"
            checked={ticked.includes(it)}
            onChange={(event) => (draft.ticks.value = { ...draft.ticks.value, [it.expression]: event.currentTarget.checked })}
          />
          {it.title}
        </label>
      ))}
    </div>
  );
  const isMain = (it: Measure): number => Number(["mean_time", "utilization"].includes(it.statistic));
  const all = [...offered.measures].sort((a, b) => isMain(b) - isMain(a));
  return (
    <fieldset>
      <legend>{t("What to measure")}</legend>
      {boxes(all.slice(0, MEASURES_IN_FRONT))}
      {all.length > MEASURES_IN_FRONT && <details><summary>{t("Other figures")}</summary>{boxes(all.slice(MEASURES_IN_FRONT))}</details>}
    </fieldset>
  );
}

function Form({ draft, offered }: { draft: Draft; offered: Offers }): JSX.Element {
  const { isSampled } = draft;
  const [usualStart, isBatched] = [draft.usualStart(offered), draft.method.value === "batches"];
  const start = !draft.isStartVaried && (
    <Field
      label={t("Count of START")}
      entry={draft.start}
      rule={wholeFrom(1)}
      isRequired={!offered.hasStart && usualStart === undefined && !draft.isTimed}
      placeholder={usualStart?.toString() ?? (offered.hasStart ? t("as in the model") : "")}
      help={offered.hasStart ? undefined : t("The model has no START.")}
    />
  );
  return (
    <Study
      job={draft.job}
      purpose={isSampled
        ? t("Run the model many times, and get means with confidence intervals.")
        : t("Run the model once for each variant, and get a table and charts.")}
      action={isSampled ? t("Run the replications") : t("Run the variants")}
      task={(work) => draft.conduct(work, offered)}
    >
      {(isSampled || !offered.hasStart) && (
        <Fields>
          {isSampled && <Field label={isBatched ? t("Batches") : t("Replications")} entry={draft.count} rule={wholeFrom(2)} isRequired />}
          {isSampled && (
            <Choice label={t("Warm-up")} chosen={draft.warmup} options={[["", t("None")], ["auto", t("Find it for me")], ["time", t("Until a time")]]} />
          )}
          {draft.warmup.value === "time" && <Field label={t("End of the warm-up")} entry={draft.warmupTime} rule={positive} isRequired />}
          {!offered.hasStart && start}
        </Fields>
      )}
      <fieldset>
        <legend>{isSampled ? t("Variants to compare, if any") : t("What to vary")}</legend>
        <Factors factors={draft.factors} offers={offered} />
        {(draft.factors.value.length > 1 || (isSampled && draft.hasScenarios)) && (
          <Fields>
            {draft.factors.value.length > 1 && (
              <Choice label={t("Combine them")} chosen={draft.together} options={[["", t("Each with each")], ["together", t("First with first")]]} />
            )}
            {isSampled && <Choice label={t("The best variant has")} chosen={draft.goal} options={[["", t("No ranking")], ...draft.goals(offered)]} />}
          </Fields>
        )}
      </fieldset>
      <Measures draft={draft} offered={offered} />
      <More>
        <Fields>
          {offered.hasStart && start}
          <Field label={t("End each run at time")} entry={draft.until} rule={positive} placeholder={source.value.settings.until?.toString()} />
          {isSampled && (
            <>
              <Choice label={t("Method")} chosen={draft.method} options={[["replications", t("Independent runs")], ["batches", t("Batches of one run")]]} />
              {!isBatched && <Field label={t("Go on until within, %")} entry={draft.precision} rule={positive} help={t("Of each measure's mean.")} />}
              <Field label={t("Confidence, %")} entry={draft.confidence} rule={between(50, 99.99)} isRequired />
              <Field label={t("Seed")} entry={draft.seed} rule={wholeFrom(0)} isRequired />
            </>
          )}
        </Fields>
        <Field label={t("Measures of your own")} entry={draft.own} rows={2} placeholder="Loss = N$Lost / N$Arrive" help={t("One to a line: a name, = and an expression.")} />
        {!isSampled && (
          <Field
            label={t("Formulas to put beside measures")}
            entry={draft.expected}
            rows={2}
            placeholder="Wait_Line = Wq(M/M/1, Gap, Service)"
            help={t("One to a line: a measure's name, = and an expression or a figure of queueing theory.")}
          />
        )}
        <Field
          label={t("A table of variants")}
          entry={draft.table}
          rows={3}
          help={t("Paste it from a spreadsheet: the model's names as headings, and a row for each variant.")}
        />
      </More>
    </Study>
  );
}

export function PlanForm({ isSampled }: { isSampled: boolean }): JSX.Element | null {
  const offered = offers.value;
  if (offered?.model !== source.value.name) return null;
  if (offered.isCsmp) return <p class="muted">{t("This study is for GPSS models. In CSMP, list the values of a parameter on its PARAM card.")}</p>;
  const key = `${isSampled} ${offered.model}`;
  const draft = drafts.get(key) ?? new Draft(isSampled, offered);
  drafts.set(key, draft);
  return <Form key={key} draft={draft} offered={offered} />;
}
