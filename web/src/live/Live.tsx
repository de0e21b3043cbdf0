import type { JSX } from "preact";
import { activeTab } from "../app/state";
import { t } from "../text";
import { Figure } from "../ui/Figure";
import { Messages } from "../ui/Messages";
import { Worded } from "../ui/Worded";
import { Controls, Notices, Timeline } from "./Controls";
import { Grids } from "./Grids";
import { Plots } from "./Plots";
import { Stage } from "./Stage";
import { Story } from "./Story";
import { faults, frame, isBlurred, isBusy, outlines, status, view } from "./state";
import type { View } from "./types";
import "./live.css";

function views(): [View, string, string][] {
  return [
    ["blocks", t("Blocks"), t("The block diagram, with its transactions")],
    ["scheme", t("Scheme"), t("The queueing scheme, with its transactions")],
    ["entities", t("Entities"), t("Facilities, storages, queues and user chains")],
    ["values", t("Values"), t("Savevalues, logic switches and matrices")],
    ["histograms", t("Tables"), t("Tables as histograms")],
    ["events", t("Events"), t("The current and future events chains")],
    ["plots", t("Plots"), t("Any expressions against time")],
  ];
}

export function Live(): JSX.Element | null {
  // A drawing can be measured only while it is in sight.
  if (activeTab.value !== "live") return null;
  return (
    <div class="live">
      <div class="live-head">
        <Controls />
        <Timeline />
        <Notices />
        <div class="live-views" role="group" aria-label={t("View")}>
          {views().map(([id, title, help]) => (
            <button aria-pressed={id === view.value} title={help} onClick={() => (view.value = id)}>{title}</button>
          ))}
        </div>
      </div>
      <div class="live-body">
        <div class="live-view" key={view.value} tabIndex={0} role="region" aria-label={views().find(([id]) => id === view.value)?.[2]}>
          <div class="stack">
            <Messages messages={faults.value} />
            <Sight />
          </div>
        </div>
        <Story />
      </div>
      <Sentence />
    </div>
  );
}

function Sentence(): JSX.Element {
  const now = status.value;
  const isOver = now && now.entries === now.latest && now.latest > 0 && !now.has_work && !now.is_busy && now.has_start;
  let text = now?.sentence.replace(/^./u, (it) => it.toUpperCase());
  if (isBlurred.value) text = t("The model is running.");
  else if (now?.latest === 0 && !now.is_busy && !now.block) text = t("Start sets the transactions moving. Click one to see why it waits.");
  else if (isOver) text = t("The run is over, and its results are in the journal. {position}", { position: text ?? "" });
  return <p class="live-sentence" role="status" aria-live={isBusy.value ? "off" : "polite"}>{text && <Worded text={text} />}</p>;
}

function Sight(): JSX.Element | null {
  const [shown, now] = [view.value, frame.value];
  if (now?.view !== shown) return null;
  switch (shown) {
    case "blocks":
    case "scheme": {
      const outline = outlines.value[shown];
      return (
        <>
          <p class="live-key">
            <span class="passes">{t("moves or is delayed")}</span>
            <span class="waits">{t("waits")}</span>
            <span class="entries">{t("entries so far")}</span>
            {shown === "blocks" && <span class="stops">{t("breakpoint: click a block")}</span>}
          </p>
          {outline && now.occupancy && (
            <div class={shown === "scheme" ? "scroller" : undefined}>
              <Stage picture={shown} svg={outline.svg} occupancy={now.occupancy} />
            </div>
          )}
          <Grids grids={now.grids} />
          {outline?.omissions.map((note) => <p class="muted"><Worded text={t("Note: {note}.", { note })} /></p>)}
        </>
      );
    }
    case "entities":
      return <Grids grids={now.grids} none={t("No facility, storage, queue or user chain has been used yet.")} />;
    case "values":
      return <Grids grids={now.grids} none={t("No savevalue, logic switch or matrix has been used yet.")} />;
    case "events":
      return <Grids grids={now.grids} />;
    case "histograms":
      if (now.figures.length === 0) return <p class="muted">{t("No TABLE or QTABLE has an entry yet.")}</p>;
      return <>{now.figures.map(({ svg }) => <Figure svg={svg} />)}</>;
    case "plots":
      return <Plots figures={now.figures} />;
  }
}
