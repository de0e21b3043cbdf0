// The buttons that move the run, its clock, and the slider over its past.

import { signal } from "@preact/signals";
import type { JSX, TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import { breakpoints } from "../editor/marks";
import { source } from "../files/workspace";
import { plural, t } from "../text";
import { Icon } from "../ui/Icon";
import { Messages } from "../ui/Messages";
import { lookAt, pause, setSpeed, start, step, stop } from "./run";
import { isBusy, isOutdated, isRushed, isStuck, isTouched, model, speed, status } from "./state";
import type { Status } from "./types";

const SPEEDS = [1, 2, 4, 10, 30, 100, 1000, 10_000, Infinity];

/** The termination count, once the user has typed one. */
const typedCount = signal<string | undefined>(undefined);

export function Controls({ isBrief = false }: { isBrief?: boolean }): JSX.Element {
  const now = status.value;
  const needsCount = now !== undefined && !now.is_busy && !now.has_work && !now.has_start;
  const usual = model.value?.source.settings.start ?? model.value?.opened?.usual_count ?? 1;
  const count = typedCount.value ?? String(usual);
  const isUnderWay = now !== undefined && now.entries > 0 && now.has_work;
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    if (isBusy.value) pause();
    else start(needsCount ? Number(count) : undefined);
  };
  return (
    <form class="live-controls" aria-label={t("Controls of the run")} onSubmit={onSubmit}>
      <button class="primary" disabled={!now}>
        <Icon name={isBusy.value ? "pause" : "play"} />
        {isBusy.value ? t("Pause") : isUnderWay ? t("Continue") : t("Start")}
      </button>
      {needsCount && (
        <input
          type="number"
          min="1"
          required
          value={count}
          aria-label={t("Termination count")}
          title={t("The model has no START. The run ends when its TERMINATE blocks have used up this count.")}
          onInput={(event) => (typedCount.value = event.currentTarget.value)}
        />
      )}
      <button type="button" aria-label={t("Stop")} title={t("Stop, and go back to before the run")} onClick={stop}>
        <Icon name="stop" />
      </button>
      {!isBrief && (
        <>
          <button
            type="button"
            aria-label={t("Step back")}
            title={t("Step back")}
            disabled={!now?.entries}
            onClick={() => lookAt((now?.entries ?? 1) - 1)}
          >
            <Icon name="back" />
          </button>
          <button type="button" title={t("Let one transaction enter one block")} disabled={!now} onClick={step}>
            <Icon name="step" />
            {t("Step")}
          </button>
          <Speed />
        </>
      )}
      {now && (
        <p class="live-clock">
          <span class="muted">{t("Clock")}</span> <strong role="timer">{now.time}</strong>
        </p>
      )}
    </form>
  );
}

function Speed(): JSX.Element {
  const shown = isRushed.value && isBusy.value ? Infinity : speed.value;
  return (
    <select aria-label={t("Speed")} value={shown} onChange={(event) => setSpeed(Number(event.currentTarget.value))}>
      {SPEEDS.map((it) => (
        <option value={it}>{it === Infinity ? t("Full speed") : plural(it, "{n} move/s", "{n} moves/s")}</option>
      ))}
    </select>
  );
}

export function Timeline(): JSX.Element {
  const now = status.value;
  // The thumb follows the hand, and not the frames that lag behind it.
  const [dragged, setDragged] = useState<{ entries: number; latest: number }>();
  const entries = dragged?.entries ?? now?.entries ?? 0;
  if (dragged && (now?.entries === dragged.entries || now?.latest !== dragged.latest)) setDragged(undefined);
  const onInput = (event: TargetedEvent<HTMLInputElement>): void => {
    setDragged({ entries: event.currentTarget.valueAsNumber, latest: now?.latest ?? 0 });
    lookAt(event.currentTarget.valueAsNumber);
  };
  return (
    <div class="live-timeline">
      <input
        type="range"
        min={0}
        max={now?.latest ?? 0}
        value={entries}
        disabled={!now?.latest}
        aria-label={t("Moment of the run")}
        aria-valuetext={t("Move {entries} of {latest}", { entries, latest: now?.latest ?? 0 })}
        onInput={onInput}
      />
      <span class="muted" title={t("A move is the entry of a transaction into a block. The count is what is left of START's.")}>
        {now && extent(now)}
      </span>
    </div>
  );
}

function extent({ entries, latest, count }: Status): string {
  if (entries < latest) return t("Move {entries} of {latest}", { entries, latest });
  if (count === null) return plural(latest, "{n} move", "{n} moves");
  return plural(latest, "{n} move, count {count}", "{n} moves, count {count}", { count });
}

/** Whatever keeps the run from being that of the editor's model. */
export function Notices(): JSX.Element {
  const { opened, messages, source: old } = model.value ?? {};
  const idle = opened && !isOutdated.value ? breakpoints.value.find((it) => !opened.lines.includes(it)) : undefined;
  return (
    <>
      <Messages messages={messages ?? []} />
      {!opened && messages?.length === 0 && (
        <p class="message">{t("A program in CSMP has no transactions to watch. Run draws its curves.")}</p>
      )}
      {isOutdated.value && isTouched.value && (
        <p class="message warning row">
          {old?.name === source.value.name
            ? t("This run is of the model as it was before your changes.")
            : t("This run is of {name}, and not of the model in the editor.", { name: old?.name ?? "" })}
          <button class="link" onClick={stop}>{t("Begin anew")}</button>
        </p>
      )}
      {idle && <p class="message">{t("Line {line} has no block, so its breakpoint does nothing.", { line: idle })}</p>}
      {isStuck.value && (
        <p class="message warning" role="alert">{t("The model is in a long calculation, which only Stop can end.")}</p>
      )}
    </>
  );
}
