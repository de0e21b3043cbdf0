import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../text";
import { Icon } from "./Icon";
import { Sentence } from "./Worded";

interface DialogProps {
  title: string;
  isWide?: boolean;
  onClose: () => void;
  children: ComponentChildren;
}

/** It is open for as long as it is rendered. */
export function Dialog({ title, isWide, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing gives the focus back, which removing does not.
    return () => element?.close();
  }, []);
  const onCancel = (event: Event): void => {
    event.preventDefault();
    onClose();
  };
  return (
    <dialog ref={dialog} class={isWide ? "wide" : undefined} aria-label={title} onCancel={onCancel} onPointerDown={(it) => it.target === dialog.current && onClose()}>
      <header>
        <h2>{title}</h2>
        <button class="icon quiet" aria-label={t("Close")} onClick={onClose}><Icon name="close" /></button>
      </header>
      <div class="stack">{children}</div>
    </dialog>
  );
}

interface PromptProps {
  title: string;
  label: string;
  value: string;
  action: string;
  /** Gives the reason if it refuses the answer. */
  onSubmit: (answer: string) => string | undefined | Promise<string | undefined>;
  onClose: () => void;
}

export function Prompt({ title, label, value, action, onSubmit, onClose }: PromptProps): JSX.Element {
  const answer = useSignal(value);
  const reason = useSignal<string | undefined>(undefined);
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    reason.value = await onSubmit(answer.value.trim());
    if (reason.value === undefined) onClose();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <form class="stack" onSubmit={(event) => void submit(event)}>
        <label class="field">
          {label}
          <input autofocus required pattern=".*\S.*" spellcheck={false} value={answer} onFocus={(it) => it.currentTarget.select()} onInput={(it) => (answer.value = it.currentTarget.value)} />
        </label>
        {reason.value && <p class="message error" role="alert"><Sentence text={reason.value} /></p>}
        <div class="row end"><button class="primary">{action}</button></div>
      </form>
    </Dialog>
  );
}
