// The names that a plan varies, each with its values.

import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messagesOf } from "../core/core";
import { setText, source } from "../files/workspace";
import { plural, t } from "../text";
import { type Offers, adviser } from "./offers";

export interface Factor {
  name: string;
  values: string;
}

const START = "START";

/** The core's form of a list. Between semicolons a comma is a decimal one, and spaces may part numbers. */
export function list(typed: string): string {
  if (/["']/.test(typed)) return typed.trim();
  const items = typed.includes(";") ? typed.replaceAll(",", ".").split(";") : typed.split(",");
  return items.flatMap((it) => it.replace(/\s*(\.\.|:)\s*/g, "$1").trim().split(/\s+/)).filter(Boolean).join(",");
}

/** A few values around the model's own. */
export function around(value: number | null): string {
  if (value === null || value === 0) return "1..3";
  if (Number.isInteger(value) && value > 0 && value < 10) return `${value}..${value + 3}`;
  const round = (it: number): number => (Number.isInteger(value) ? Math.round(it) : Number(it.toPrecision(3)));
  return [...new Set([round(0.8 * value), round(0.9 * value), value, round(1.1 * value), round(1.2 * value)])].join(", ");
}

interface RowProps {
  factor: Factor;
  number: number;
  offers: Offers;
  onChange: (factor: Factor | undefined) => void;
}

function Row({ factor, number, offers, onChange }: RowProps): JSX.Element {
  const [reading, setReading] = useState<{ count?: number; fault?: string }>({});
  useEffect(() => {
    let isCurrent = true;
    adviser.call<number>("study_levels", list(factor.values)).then(
      (count) => isCurrent && setReading({ count }),
      (error: unknown) => isCurrent && setReading({ fault: messagesOf(error)[0]?.text }),
    );
    return () => void (isCurrent = false);
  }, [factor.values]);

  function choose(value: string): void {
    const unnamed = offers.unnamed.find((it) => value === `:${it.line}`);
    if (unnamed && offers.text === source.value.text) {
      setText(unnamed.text);
      onChange({ name: unnamed.name, values: around(unnamed.value) });
    } else if (!unnamed) {
      const own = offers.factors.find((it) => it.name === value);
      onChange({ name: value, values: own ? around(own.value) : "100, 1000, 10000" });
    }
  }

  const isListed = [START, ...offers.factors.map((it) => it.name)].includes(factor.name);
  const fault = factor.values.trim() === "" ? undefined : reading.fault;
  return (
    <div class="study-factor">
      <select aria-label={t("Name {number}", { number })} required onChange={(event) => choose(event.currentTarget.value)}>
        {!isListed && <option value={factor.name} selected>{factor.name || t("Choose…")}</option>}
        {offers.factors.map(({ name, kind, value }) => (
          <option key={name} value={name} selected={name === factor.name}>
            {value === null ? t("{name} ({kind})", { name, kind }) : t("{name} ({kind}, now {value})", { name, kind, value })}
          </option>
        ))}
        <option value={START} selected={factor.name === START}>{t("The count of START")}</option>
        {offers.unnamed.length > 0 && (
          <optgroup label={t("Give a number of the model a name")}>
            {offers.unnamed.map(({ block, line, value }) => (
              <option key={`${line} ${block}`} value={`:${line}`}>{t("{value} in {block}, line {line}", { value, block, line })}</option>
            ))}
          </optgroup>
        )}
      </select>
      <input
        type="text"
        required
        spellcheck={false}
        aria-label={t("Values {number}", { number })}
        aria-invalid={fault !== undefined}
        placeholder="2, 3, 5"
        value={factor.values}
        ref={(it) => it?.setCustomValidity(fault ?? "")}
        onInput={(event) => onChange({ ...factor, values: event.currentTarget.value })}
      />
      <button type="button" class="quiet" aria-label={t("Remove name {number}", { number })} onClick={() => onChange(undefined)}>×</button>
      <small class={fault ? "fault" : "muted"}>
        {fault && t("Write numbers as 2, 3, 5, or a range as 1..5, or with a step as 1..2:0.25.")}
        {!fault && factor.name && reading.count !== undefined &&
          plural(reading.count, "{n} value. A range is 1..5, or 1..2:0.25 with a step.", "{n} values. A range is 1..5, or 1..2:0.25 with a step.")}
      </small>
    </div>
  );
}

export function Factors({ factors, offers }: { factors: Signal<readonly Factor[]>; offers: Offers }): JSX.Element {
  const all = factors.value;
  const next = offers.factors.find((it) => all.every(({ name }) => name !== it.name));
  const added: Factor = next ? { name: next.name, values: around(next.value) } : { name: "", values: "" };
  return (
    <>
      {all.map((factor, at) => (
        <Row factor={factor} number={at + 1} offers={offers} onChange={(it) => (factors.value = all.flatMap((old, place) => (place === at ? (it ?? []) : old)))} />
      ))}
      <div>
        <button type="button" class="link" onClick={() => (factors.value = [...all, added])}>
          {all.length > 0 ? t("Vary one more name") : t("Vary a name")}
        </button>
      </div>
    </>
  );
}
