import type { JSX, TargetedEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { activeTab } from "../app/state";
import { source } from "../files/workspace";
import { Controls, Notices } from "../live/Controls";
import { status } from "../live/state";
import { t } from "../text";
import { Messages } from "../ui/Messages";
import { Tool } from "../ui/Tool";
import { copyText, download } from "../ui/export";
import { CommandLine } from "./CommandLine";
import { type Entry, clear, cut, dropped, entries, gap, transcript } from "./entries";
import "./journal.css";

/** Within so many pixels of its end, the journal follows what is added. */
const NEAR_END = 40;

export function Journal(): JSX.Element {
  return (
    <div class="journal">
      <div class="live-head">
        {activeTab.value === "journal" && (
          <>
            <Controls isBrief />
            <Notices />
          </>
        )}
      </div>
      {activeTab.value === "journal" && <Log />}
      <CommandLine />
    </div>
  );
}

function Log(): JSX.Element {
  const all = entries.value;
  const log = useRef<HTMLDivElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    follows.current ||= all.at(-1)?.kind === "typed";
    if (follows.current) log.current?.scrollTo({ top: log.current.scrollHeight });
  }, [all]);
  const onScroll = ({ currentTarget: it }: TargetedEvent<HTMLDivElement>): void => {
    follows.current = it.scrollHeight - it.scrollTop - it.clientHeight < NEAR_END;
  };
  const lastReport = all.findLast((it) => it.kind === "report");
  return (
    <div class="journal-log" role="log" aria-label={t("Journal")} tabIndex={0} ref={log} onScroll={onScroll}>
      {all.length === 0 && <Primer />}
      {dropped.value > 0 && <Line entry={{ kind: "gap", count: dropped.value }} />}
      {all.map((it) => <Line key={it.id} entry={it} isOpen={it === lastReport} />)}
      {all.length > 0 && (
        <div class="journal-tools">
          <Tool label={t("Copy")} done={t("Copied")} act={() => copyText(transcript())} />
          <Tool label={t("Save")} act={() => download("journal.txt", transcript())} />
          <Tool label={t("Clear")} act={clear} />
        </div>
      )}
    </div>
  );
}

function Line({ entry, isOpen }: { entry: Entry; isOpen?: boolean }): JSX.Element {
  switch (entry.kind) {
    case "typed":
      return <pre class="typed">{entry.text}</pre>;
    case "note":
      return <p class="note muted">{entry.text}</p>;
    case "gap":
      return <p class="muted">{gap(entry.count)}</p>;
    case "messages":
      return <Messages messages={entry.messages.map((it) => (isTyped(it.place?.file) ? { ...it, place: null } : it))} />;
    case "text":
    case "report": {
      const text = (
        <>
          <pre>{entry.text.replace(/^\n+/, "").trimEnd()}</pre>
          {entry.more > 0 && <p class="muted">{cut(entry.more)}</p>}
        </>
      );
      return entry.kind === "text" ? text : <details open={isOpen}><summary>{t("Report")}</summary>{text}</details>;
    }
  }
}

/** A typed line has no file to open, and stands right above its message. */
function isTyped(file: string | undefined): boolean {
  const { name, files } = source.peek();
  return file !== name && !files.some((it) => it.name.toLowerCase() === file?.toLowerCase());
}

function Primer(): JSX.Element {
  const examples = [
    ["START 100", t("runs the model until the termination count is used up, and reports")],
    ["RESET", t("begins the statistics anew; CLEAR also removes the transactions")],
    ["SHOW AC1", t("gives the value of an expression")],
    ['INCLUDE "plan.txt"', t("carries out the commands of an open file")],
    ["help", t("lists the other commands")],
  ];
  return (
    <div class="stack">
      <p>{t("Type commands below, as in GPSS World. The Live tab shows the same run.")}</p>
      {status.value?.has_start && <p>{t("The model has a START of its own, which waits for the Start button.")}</p>}
      <dl class="journal-primer">
        {examples.map(([command, meaning]) => (
          <>
            <dt><code>{command}</code></dt>
            <dd class="muted">{meaning}</dd>
          </>
        ))}
      </dl>
    </div>
  );
}
