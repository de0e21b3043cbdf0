import type { JSX, TargetedKeyboardEvent } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { activeTab } from "../app/state";
import { isUnfinished, submit } from "../live/run";
import { t } from "../text";

const MOST_LINES = 8;
const history: string[] = [];

/** Enter sends the text, unless it lacks lines, as a FUNCTION does its points. The arrows recall earlier commands. */
export function CommandLine(): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null);
  const [text, setText] = useState("");
  /** How far back in the history the text is from, and what was typed before that. */
  const recalled = useRef({ age: 0, draft: "" });

  useEffect(() => {
    // Whoever walks the tabs by keyboard keeps their place, and a phone its screen.
    const isWalking = document.activeElement?.matches(":focus-visible") ?? false;
    if (activeTab.value === "journal" && !isWalking && matchMedia("(pointer: fine)").matches) field.current?.focus();
  }, [activeTab.value]);

  const send = async (typed: string): Promise<void> => {
    if (!typed.trim()) return;
    setText("");
    if (field.current) field.current.value = "";
    if (await isUnfinished(typed)) {
      return setText((since) => `${typed}\n${since}`);
    }
    if (history.at(-1) !== typed) history.push(typed);
    recalled.current = { age: 0, draft: "" };
    submit(typed.trimEnd());
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLTextAreaElement>): void => {
    const { value, selectionStart } = event.currentTarget;
    const isUp = event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n");
    const isDown = event.key === "ArrowDown" && !value.slice(selectionStart).includes("\n");
    if (event.key === "Enter" && !event.shiftKey && !event.ctrlKey && !event.metaKey && !event.isComposing) {
      event.preventDefault();
      void send(value);
    } else if (isUp || isDown) {
      const { age: old, draft } = recalled.current;
      const age = Math.min(Math.max(old + (isUp ? 1 : -1), 0), history.length);
      if (age === old) return;
      event.preventDefault();
      recalled.current = { age, draft: old === 0 ? value : draft };
      setText(age === 0 ? draft : (history.at(-age) ?? ""));
    }
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    void send(text);
  };
  return (
    <form class="journal-line" onSubmit={onSubmit}>
      <textarea
        ref={field}
        value={text}
        rows={Math.min(text.split("\n").length, MOST_LINES)}
        wrap="off"
        spellcheck={false}
        autocapitalize="off"
        autocomplete="off"
        aria-label={t("Command")}
        placeholder={t("A command, such as START 100")}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <button>{t("Send")}</button>
    </form>
  );
}
