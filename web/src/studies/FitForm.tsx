// From measured data to an operand.

import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { t } from "../text";
import { command } from "./command";
import { Choice, Entry, Field, Fields, More, between, wholeFrom } from "./fields";
import { Job, type Outcome, type Results, type Work, contentOf, refusal, stem } from "./job";
import { adviser } from "./offers";
import { Study } from "./Study";

const MOST_MEGABYTES = 64;

const job = new Job();
const [pasted, column, frequencies, skip, alpha] = [new Entry(), new Entry(), new Entry(), new Entry(), new Entry("0.05")];
const [decimal, family] = [signal(""), signal("")];
const families = signal<readonly string[]>([]);
const file = signal<File | undefined>(undefined);

async function fit(work: Work): Promise<Results> {
  const input = file.value ? undefined : { name: "data.txt", text: pasted.text.value };
  const data = file.value ?? new File([pasted.text.value], "data.txt");
  if (data.size > MOST_MEGABYTES * 1e6) throw refusal(t("The data may have at most {most} MB.", { most: MOST_MEGABYTES }));
  const request = {
    name: data.name,
    content: await contentOf(data, data.size),
    column: column.trimmed,
    frequencies: frequencies.trimmed,
    decimal: decimal.value || undefined,
    skip: skip.number ?? 0,
    family: family.value || undefined,
    alpha: alpha.number,
  };
  const line = command("fit", data.name, [
    ["column", request.column],
    ["frequencies", request.frequencies],
    ["decimal", request.decimal],
    ["skip", request.skip || undefined],
    ["distribution", request.family?.toLowerCase()],
    ["alpha", request.alpha === 0.05 ? undefined : request.alpha],
  ]);
  return { ...(await work.core().call<Outcome>("fit_data", request)), name: `${stem(data.name)}-fit`, commands: [line], input, isAdvice: true };
}

export function FitForm(): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  useEffect(() => void adviser.call<string[]>("fit_families", null).then((all) => (families.value = all), () => undefined), []);
  return (
    <Study job={job} purpose={t("Find the distribution of measured data, and get the operand for a model.")} action={t("Fit the data")} task={fit}>
      {file.value ? (
        <p class="row">
          <strong>{file.value.name}</strong>
          <button type="button" class="link" onClick={() => (file.value = undefined)}>{t("Paste data instead")}</button>
        </p>
      ) : (
        <>
          <Field label={t("Data")} entry={pasted} rows={6} isRequired placeholder={t("Paste numbers here, or columns of a spreadsheet")} />
          <div><button type="button" class="link" onClick={() => chooser.current?.click()}>{t("Take a text, CSV or Excel file instead")}</button></div>
        </>
      )}
      <input
        type="file"
        hidden
        ref={chooser}
        aria-label={t("File of data")}
        onChange={({ currentTarget }) => {
          file.value = currentTarget.files?.[0];
          currentTarget.value = "";
        }}
      />
      <Fields>
        <Field label={t("Column")} entry={column} placeholder={t("detected")} help={t("Its number or its heading.")} />
        <Choice label={t("Distribution")} chosen={family} options={[["", t("Try them all")], ...families.value.map((it) => [it, it] as const)]} />
      </Fields>
      <More>
        <Fields>
          <Field label={t("Column of frequencies")} entry={frequencies} help={t("If the values are tallied.")} />
          <Choice label={t("Decimal mark")} chosen={decimal} options={[["", t("Detected")], ["point", t("Point")], ["comma", t("Comma")]]} />
          <Field label={t("Lines to skip")} entry={skip} rule={wholeFrom(0)} placeholder="0" />
          <Field label={t("Level of significance")} entry={alpha} rule={between(0.001, 0.5)} isRequired />
        </Fields>
      </More>
    </Study>
  );
}
