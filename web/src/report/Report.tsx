import type { JSX } from "preact";
import { Messages } from "../ui/Messages";
import { outcome } from "./run";

export function Report(): JSX.Element {
  return (
    <div class="stack">
      <Messages messages={outcome.value?.messages ?? []} />
      <pre>{outcome.value?.text}</pre>
    </div>
  );
}
