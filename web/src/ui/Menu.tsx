import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "./Icon";

export interface Item {
  label: string;
  keys?: string;
  act: () => void;
}

/** Moves the focus among these by the arrows, Home and End. Gives the one that has got it. */
export function rove(event: KeyboardEvent, all: HTMLElement[], back: string, forth: string): HTMLElement | undefined {
  const at = all.findIndex((it) => it === document.activeElement);
  const to = { [back]: at - 1, [forth]: (at + 1) % all.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return undefined;
  event.preventDefault();
  all.at(to)?.focus();
  return all.at(to);
}

/** There is a rule between two groups. */
export function Menu({ label, groups }: { label: string; groups: Item[][] }): JSX.Element {
  const isOpen = useSignal(false);
  const holder = useRef<HTMLDivElement>(null);
  const items = (): HTMLElement[] => [...(holder.current?.querySelectorAll<HTMLElement>("[role=menuitem]") ?? [])];
  useLayoutEffect(() => items()[0]?.focus(), [isOpen.value]);
  const close = (): void => {
    holder.current?.querySelector("button")?.focus();
    isOpen.value = false;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") close();
    else if (!isOpen.value && event.key === "ArrowDown") isOpen.value = true;
    else rove(event, items(), "ArrowUp", "ArrowDown");
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (!(relatedTarget instanceof Node && holder.current?.contains(relatedTarget))) isOpen.value = false;
  };
  const choose = (item: Item): void => {
    close();
    item.act();
  };
  return (
    <div class="menu" ref={holder} onKeyDown={onKeyDown} onFocusOut={onFocusOut} onMouseDown={(it) => it.preventDefault()}>
      <button class="quiet" aria-haspopup="menu" aria-expanded={isOpen.value} onClick={() => (isOpen.value = !isOpen.value)}>
        {label}
        <Icon name="down" />
      </button>
      {isOpen.value && (
        <div role="menu" aria-label={label}>
          {groups.map((group) => (
            <div role="group">
              {group.map((it) => (
                <button role="menuitem" tabIndex={-1} class="quiet" onClick={() => choose(it)}>
                  {it.label}
                  <kbd aria-hidden="true">{it.keys}</kbd>
                </button>
              ))}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
