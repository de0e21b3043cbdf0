import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../text";
import { Tool } from "./Tool";
import { copyFigure, savePng, saveSvg } from "./export";

export interface FigureProps {
  /** A drawing of the core, which has escaped whatever came from the model. */
  svg: string;
  /** Is given each new drawing, to add to it. */
  onDrawn?: (svg: SVGSVGElement) => void;
}

export function Figure({ svg, onDrawn }: FigureProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const drawn = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    holder.current?.replaceChildren(drawn);
    if (drawn instanceof SVGSVGElement) onDrawn?.(drawn);
  }, [svg]);
  const using = (act: (svg: SVGSVGElement) => unknown) => (): unknown => {
    const drawn = holder.current?.querySelector("svg");
    return drawn && act(drawn);
  };
  return (
    <figure class="exhibit">
      <div class="tools">
        <Tool label={t("Copy")} done={t("Copied")} act={using(copyFigure)} />
        <Tool label={t("Save PNG")} act={using(savePng)} />
        <Tool label={t("Save SVG")} act={using(saveSvg)} />
      </div>
      <div class="drawing" ref={holder} />
    </figure>
  );
}
