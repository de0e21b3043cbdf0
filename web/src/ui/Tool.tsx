import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { t } from "../text";

interface ToolProps {
  label: string;
  /** What it says for a moment when it has done its work. */
  done?: string;
  act: () => unknown;
}

/** A small button above a table, a figure or a text. */
export function Tool({ label, done, act }: ToolProps): JSX.Element {
  const said = useSignal<string | undefined>(undefined);
  const click = async (): Promise<void> => {
    try {
      await act();
      said.value = done;
    } catch {
      said.value = t("The browser refused");
    }
    setTimeout(() => (said.value = undefined), 1500);
  };
  return <button type="button" class="small quiet" aria-live="polite" onClick={() => void click()}>{said.value ?? label}</button>;
}
