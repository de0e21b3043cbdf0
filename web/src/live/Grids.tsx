// The tables of the live views: the columns that tell of the present, under headings that explain them.

import type { ComponentChildren, JSX } from "preact";
import { plural, t } from "../text";
import { type Column, Table } from "../ui/Table";
import { selected } from "./state";
import type { Grid } from "./types";

interface Field extends Column {
  key: string;
  show?: (cell: string) => ComponentChildren;
}

function transaction(cell: string): ComponentChildren {
  if (cell === "0") return "–";
  const name = t("Transaction {number}", { number: cell });
  const choose = (): void => void (selected.value = Number(cell));
  return <button class="link" aria-label={name} onPointerDown={choose} onClick={choose}>{cell}</button>;
}

function share(cell: string): ComponentChildren {
  return <><span class="live-share" style={{ "--share": `${100 * Number(cell)}%` }} />{cell}</>;
}

/** For each section, its caption and its fields. */
function layouts(): Record<string, [string, Field[]]> {
  const field = (key: string, heading: string, help?: string, show?: Field["show"]): Field => ({ key, heading, help, show });
  const name = field("entity", t("Name"));
  const entries = field("entries", t("Entries"));
  const meanTime = field("mean_time", t("Mean time"), t("The mean time that an entry stays"));
  const utilization = field("utilization", t("Utilization"), t("The share of its capacity that has been in use"), share);
  const delayed = field("delayed", t("Waiting"), t("The transactions on its delay chain"));
  const retry = field("retry", t("Retry"), t("The transactions that wait for it to change"));
  const available = field("available", t("Available"), undefined, (it) => (it === "1" ? t("yes") : t("no")));
  const contents = [
    field("contents", t("Now"), t("What it holds now")),
    field("max_contents", t("Most"), t("The most that it has held")),
    field("mean_contents", t("Mean"), t("What it has held, averaged over time")),
  ];
  const size = field("size", t("Members"));
  const event = (time: Field): Field[] => [
    field("entity", t("Transaction"), undefined, transaction),
    time,
    field("priority", t("Priority")),
    field("block", t("In block"), t("The block that it is in, if it has entered the model"), (it) => (it === "0" ? "–" : it)),
    field("next_block", t("Next block")),
    field("assembly_set", t("Assembly set")),
  ];
  const owner = field("owner", t("Owner"), t("The transaction that holds it now"), transaction);
  const interrupted = field("interrupted", t("Preempted"), t("The transactions on its interrupt chain"));
  const pending = field("pending", t("Pending"), t("The transactions that wait to preempt it"));
  const zeroEntries = field("zero_entries", t("No wait"), t("The entries that left at once"));
  return {
    facilities: [t("Facilities"), [name, owner, delayed, utilization, entries, meanTime, pending, interrupted, available]],
    storages: [t("Storages"), [name, field("capacity", t("Capacity")), ...contents, delayed, utilization, entries, available]],
    queues: [t("Queues"), [name, ...contents, entries, zeroEntries, meanTime]],
    user_chains: [t("User chains"), [name, ...contents, entries, meanTime]],
    transaction_groups: [t("Transaction groups"), [name, size]],
    numeric_groups: [t("Numeric groups"), [name, size]],
    savevalues: [t("Savevalues"), [name, field("value", t("Value")), retry]],
    switches: [t("Logic switches"), [name, field("value", t("State"), undefined, (it) => (it === "1" ? t("set") : t("reset"))), retry]],
    matrices: [t("Further matrices, which SHOW can read"), [name]],
    current_events: [t("Current events"), event(field("mark_time", t("Mark time")))],
    future_events: [t("Future events"), event(field("due_time", t("Due at")))],
  };
}

/** These columns are shown only once some cell of theirs is not as usual. */
const USUAL: Record<string, string> = { pending: "0", interrupted: "0", retry: "0", available: "1" };

export function Grids({ grids, none }: { grids: readonly Grid[]; none?: string }): JSX.Element {
  const all = layouts();
  const draw = ({ section, name, columns, rows, length, width }: Grid): JSX.Element => {
    const own = columns.map((key): Field => ({ key, heading: key || t("Row") }));
    const [caption, known] = all[section] ?? [t("Matrix {name}", { name: name ?? "" }), own];
    const cell = (row: string[], key: string): string => row[columns.indexOf(key)] ?? "";
    const fields = known.filter(({ key }) => !(key in USUAL) || rows.some((row) => cell(row, key) !== USUAL[key]));
    const cells = rows.map((row) => fields.map(({ key, show }) => show?.(cell(row, key)) ?? cell(row, key)));
    return (
      <div key={name ?? section}>
        {length > 0 ? <Table caption={caption} columns={fields} rows={cells} /> : <><h3>{caption}</h3><p class="muted">{t("The chain is empty.")}</p></>}
        {length > rows.length && <p class="muted">{plural(length - rows.length, "{n} more row is left out.", "{n} more rows are left out.")}</p>}
        {width > columns.length && (
          <p class="muted">{plural(width - columns.length, "{n} more column is left out.", "{n} more columns are left out.")}</p>
        )}
      </div>
    );
  };
  return <>{grids.length === 0 && none ? <p class="muted">{none}</p> : grids.map(draw)}</>;
}
