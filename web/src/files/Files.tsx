// The row of open files, and the dialogs about them.

import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { notify } from "../app/state";
import { t } from "../text";
import { Dialog, Prompt } from "../ui/Dialog";
import { Icon } from "../ui/Icon";
import { Messages } from "../ui/Messages";
import { copyText } from "../ui/export";
import { complaints, link, openLink } from "./exchange";
import { unreadable, unstored } from "./storage";
import { addFile, close, files, isSameName, isTaken, rename, show, shown } from "./workspace";
import "./files.css";

interface Props {
  onClose: () => void;
}

export const newModel = (): void => addFile({ name: "model.gps", text: "" });

export function FileRow(): JSX.Element {
  const row = useRef<HTMLElement>(null);
  const current = shown.value.name;
  useEffect(() => {
    // With scrollIntoView, the first Tab would begin from here.
    const [all, one] = [row.current, row.current?.querySelector<HTMLElement>(".current")];
    if (all && one) all.scrollLeft = Math.min(one.offsetLeft, Math.max(all.scrollLeft, one.offsetLeft + one.offsetWidth - all.clientWidth));
  }, [current]);
  return (
    <nav class="files" aria-label={t("Open files")} ref={row}>
      {files.value.map((file) => (
        <span key={file.name} class={file.name === current ? "file current" : "file"}>
          <button aria-current={file.name === current} class={file.isData ? "data" : undefined} onClick={() => show(file.name)}>
            {file.name}
          </button>
          {file.name === current && (
            <button class="icon" aria-label={t("Close {name}", { name: file.name })} onClick={() => close(file)}>
              <Icon name="close" />
            </button>
          )}
        </span>
      ))}
      <button class="icon" aria-label={t("New model")} title={t("New model")} onClick={newModel}>
        <Icon name="plus" />
      </button>
    </nav>
  );
}

export function FileWarnings(): JSX.Element {
  return (
    <div class="file-warnings" role="alert">
      {unstored.value.length > 0 && (
        <p class="message warning">
          {t("This browser will not keep {names}. Download your work before you close the page.", { names: unstored.value.join(", ") })}
        </p>
      )}
      {unreadable.value.length > 0 && (
        <p class="message warning">
          {t("This workbench cannot read the stored {names}, and has left that untouched. A newer one may.", { names: unreadable.value.join(", ") })}
        </p>
      )}
      {complaints.value.length > 0 && (
        <div class="complaints">
          <Messages messages={complaints.value} />
          <button class="icon quiet" aria-label={t("Dismiss")} onClick={() => (complaints.value = [])}>
            <Icon name="close" />
          </button>
        </div>
      )}
    </div>
  );
}

export function RenameFile({ onClose }: Props): JSX.Element {
  const file = shown.value;
  const submit = (name: string): string | undefined => {
    if (/[\\/:*?"<>|]/.test(name)) return t("A file's name cannot have any of {signs}", { signs: '\\ / : * ? " < > |' });
    if (isTaken(name) && !isSameName(name, file.name)) return t("{name} is open already.", { name });
    rename(file, name);
    return undefined;
  };
  return <Prompt title={t("Rename the file")} label={t("Name")} value={file.name} action={t("Rename")} onSubmit={submit} onClose={onClose} />;
}

export function OpenLink({ onClose }: Props): JSX.Element {
  const submit = (address: string): string | undefined => (openLink(address) ? undefined : t("That link carries no model."));
  return <Prompt title={t("Open a link")} label={t("Link")} value="" action={t("Open")} onSubmit={submit} onClose={onClose} />;
}

export function ShareLink({ onClose }: Props): JSX.Element {
  const address = useMemo(link, []);
  const hasFailed = useSignal(false);
  const copy = (): void => {
    try {
      copyText(address);
      notify(t("The link is copied."));
      onClose();
    } catch {
      hasFailed.value = true;
    }
  };
  return (
    <Dialog title={t("Share as a link")} onClose={onClose}>
      <p>{t("The link itself holds the model and the files that it names. Nothing is uploaded, and it does not run until asked.")}</p>
      <input readOnly aria-label={t("Link")} value={address} onFocus={(event) => event.currentTarget.select()} />
      {location.protocol === "file:" && (
        <p class="muted">{t("On another computer, open the workbench and choose File › Open a link.")}</p>
      )}
      {hasFailed.value && <p role="alert">{t("The browser refused")}</p>}
      <div class="row end">
        <button class="primary" autofocus onClick={copy}>{t("Copy")}</button>
      </div>
    </Dialog>
  );
}
