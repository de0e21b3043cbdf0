import type { JSX } from "preact";
import type { Message } from "../core/types";
import { reveal } from "../editor/marks";
import { t } from "../text";
import { Sentence } from "./Worded";

/** Errors, warnings and notes, each with a link to its place. */
export function Messages({ messages }: { messages: readonly Message[] }): JSX.Element | null {
  if (messages.length === 0) return null;
  const labels = { error: t("Error"), warning: t("Warning"), note: t("Note") };
  return (
    <ul class="messages">
      {messages.map(({ severity, text, place, notes, hints }) => (
        <li class={`message ${severity}`}>
          <strong>{labels[severity]}</strong>{" "}
          {place && (
            <button class="link" onClick={() => reveal(place)}>
              {t("{file}, line {line}", { ...place })}
            </button>
          )}
          <p><Sentence text={text} /></p>
          {[...notes, ...hints].map((it) => (
            <p class="muted"><Sentence text={it} /></p>
          ))}
        </li>
      ))}
    </ul>
  );
}
