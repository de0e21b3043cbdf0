import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

/** The width of a tip, with its margins, in rem. */
const ROOM = 19;

/** Words whose meaning appears when they are pointed at. */
export function Explained({ help, children }: { help: string; children: ComponentChildren }): JSX.Element {
  const place = useSignal<{ left: string; top: string } | undefined>(undefined);
  const open = (element: HTMLElement): void => {
    const { left, top } = element.getBoundingClientRect();
    place.value = { left: `min(${left}px, 100vw - ${ROOM}rem)`, top: `${top - 6}px` };
  };
  return (
    <span class="explained" aria-description={help} onMouseEnter={(it) => open(it.currentTarget)} onMouseLeave={() => (place.value = undefined)}>
      {children}
      {place.value && <span role="tooltip" style={place.value}>{help}</span>}
    </span>
  );
}
