import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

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
  return (
    <figure class="exhibit">
      <div class="drawing" ref={holder} />
    </figure>
  );
}
