// A drawing of the core, and over it the counts and the transactions. These have a layer of their
// own, and only those in sight are drawn, so that a frame costs the same for any model.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { breakpoints } from "../editor/marks";
import { t } from "../text";
import { type Spot, type Spots, blockSpots, measure, schemeSpots } from "./spots";
import { isBlurred, isBusy, isOutdated, model, selected, speed, status } from "./state";
import type { Occupancy, Picture } from "./types";

/** How far beyond the edge a symbol still counts as in sight. */
const MARGIN = 150;
const SMALLEST_SCALE = 0.75;
const LARGEST_SCALE = { blocks: 1, scheme: 1.35 };

interface Token {
  number: number;
  at: Spot;
  kind: "waits" | "passes" | "leaves";
}

/** Without the band above the origin, which holds the title. */
function untitled(svg: string): SVGSVGElement {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg");
  if (!drawing) throw new Error("the core has given no drawing");
  const { y, width, height } = drawing.viewBox.baseVal;
  drawing.setAttribute("viewBox", `0 0 ${width} ${height + y}`);
  drawing.removeAttribute("height");
  return document.adoptNode(drawing);
}

export function Stage({ picture, svg, occupancy }: { picture: Picture; svg: string; occupancy: Occupancy }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const drawing = useMemo(() => untitled(svg), [svg]);
  const box = drawing.viewBox.baseVal;
  const [places, setPlaces] = useState<Spots[]>([]);
  const [[top, bottom], setSight] = useState([0, 0]);
  const scroller = (): Element | null | undefined => holder.current?.closest(".live-view");

  useLayoutEffect(() => {
    const [stage, view] = [holder.current, scroller()];
    if (!stage || !view) return;
    stage.replaceChildren(drawing);
    setPlaces(measure(drawing, picture).map(picture === "blocks" ? blockSpots : schemeSpots));
    const look = (): void => {
      const [inner, outer] = [stage.getBoundingClientRect(), view.getBoundingClientRect()];
      const height = (y: number): number => box.y + ((y - inner.top) * box.width) / inner.width;
      setSight([height(outer.top) - MARGIN, height(outer.bottom) + MARGIN]);
    };
    const sizes = new ResizeObserver(look);
    sizes.observe(view);
    view.addEventListener("scroll", look, { passive: true });
    look();
    return () => {
      sizes.disconnect();
      view.removeEventListener("scroll", look);
    };
  }, [drawing]);

  const [isSlow, pace] = [!isBlurred.value, isBusy.value ? speed.value : 2];
  const active = picture === "blocks" && isSlow ? places[(status.value?.block ?? 0) - 1] : undefined;
  const mark = useRef<SVGPathElement>(null);
  useLayoutEffect(() => {
    // While the run goes on, the user does the scrolling.
    if (!isBusy.peek()) mark.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [active]);

  const lines = model.value?.opened?.lines ?? [];
  const toggle = (line: number): void => {
    const old = breakpoints.value;
    breakpoints.value = old.includes(line) ? old.filter((it) => it !== line) : [...old, line];
  };
  const inSight = (it?: Spots): it is Spots => it !== undefined && it.symbol.y > top && it.symbol.y < bottom;
  const marks: JSX.Element[] = [];
  places.forEach((it, place) => {
    if (!inSight(it)) return;
    const [entries, line] = [occupancy.entries[place], lines[place]];
    if (entries) marks.push(<text key={`e${place}`} class="entries" data-place={place} {...it.entries}>{entries}</text>);
    if (picture !== "blocks" || !line || isOutdated.value) return;
    const isSet = breakpoints.value.includes(line);
    marks.push(
      <g key={`b${place}`} class={isSet ? "breakpoint set" : "breakpoint"} data-block={place + 1} onClick={() => toggle(line)}>
        <title>{isSet ? t("Remove the breakpoint") : t("Pause before this block")}</title>
        <path d={it.symbol.outline} transform={`translate(${it.symbol.x} ${it.symbol.y})`} />
        <circle cx={it.symbol.x + it.symbol.box.x - 12} cy={it.symbol.y + it.symbol.box.height - 6} r={5} />
      </g>,
    );
  });
  const tokens: Token[] = [];
  for (const { place, count, first } of occupancy.seats) {
    const spots = places[place];
    if (!inSight(spots)) continue;
    spots.tokens.forEach((at, rank) => {
      const [number, waits] = first[rank] ?? [];
      if (number !== undefined) tokens.push({ number, at, kind: waits ? "waits" : "passes" });
    });
    if (spots.cover && count > 1) marks.push(<rect key={`c${place}`} class="cover" {...spots.cover} />);
    const more = count - spots.tokens.length;
    if (more > 0) marks.push(<text key={`m${place}`} class="more" {...spots.more}>+{more}</text>);
  }
  for (const [number, place] of isSlow ? occupancy.leaving : []) {
    const at = places[place]?.tokens[0];
    if (at && tokens.every((it) => it.number !== number)) tokens.push({ number, at, kind: "leaves" });
  }
  // An element that changes its place among its siblings does not glide. In a blur none has to, and
  // so each is used again for whoever has come to its spot.
  if (isSlow) tokens.sort((a, b) => a.number - b.number);

  const style = {
    "--glide": `${isSlow ? Math.min(0.8 / pace, 0.5) : 0}s`,
    minWidth: `${box.width * SMALLEST_SCALE}px`,
    maxWidth: `${box.width * LARGEST_SCALE[picture]}px`,
  };
  return (
    <div class={`live-stage ${picture}`} style={style}>
      <div class="live-drawing" ref={holder} />
      <svg class="live-layer" viewBox={`${box.x} ${box.y} ${box.width} ${box.height}`} role="group" aria-label={t("Transactions")}>
        {active && <path ref={mark} class="active" d={active.symbol.outline} transform={`translate(${active.symbol.x} ${active.symbol.y})`} />}
        <g>{marks}</g>
        <g>{tokens.map((it, at) => <Transaction key={isSlow ? it.number : -at} {...it} />)}</g>
      </svg>
    </div>
  );
}

function Transaction({ number, at, kind }: Token): JSX.Element {
  const name = t("Transaction {number}", { number });
  const choose = (): void => void (selected.value = number);
  return (
    <g
      class={`token ${kind}${number === selected.value ? " chosen" : ""}`}
      style={{ transform: `translate(${at.x}px, ${at.y}px)` }}
      role="button"
      tabindex={0}
      aria-label={name}
      onPointerDown={choose}
      onClick={choose}
      onKeyDown={(event) => ["Enter", " "].includes(event.key) && choose()}
    >
      <title>{name}</title>
      <circle r={8} />
      {number < 1000 && <text y={3} class={number < 100 ? undefined : "long"}>{number}</text>}
    </g>
  );
}
