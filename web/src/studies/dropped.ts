// The files in what was dropped, with all its folders.

import { t } from "../text";
import { refusal } from "./job";

/** Each file with its path. */
export type Listing = [string, File][];

type Handle = FileSystemFileHandle | (FileSystemDirectoryHandle & { values(): AsyncIterable<Handle> });
type Item = DataTransferItem & { getAsFileSystemHandle?(): Promise<Handle | null> };

async function ofHandle(handle: Handle | null | undefined, folder: string): Promise<Listing> {
  if (!handle) return [];
  if (handle.kind === "file") return [[folder + handle.name, await handle.getFile()]];
  const all: Listing = [];
  for await (const it of handle.values()) all.push(...(await ofHandle(it, `${folder}${handle.name}/`)));
  return all;
}

async function ofEntry(entry: FileSystemEntry | null): Promise<Listing> {
  if (!entry) return [];
  if (entry.isFile) {
    return [[entry.fullPath.slice(1), await new Promise<File>((...ways) => (entry as FileSystemFileEntry).file(...ways))]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const all: Listing = [];
  for (;;) {
    // It gives a hundred or so at a time.
    const entries = await new Promise<FileSystemEntry[]>((...ways) => reader.readEntries(...ways));
    if (entries.length === 0) return all;
    for (const it of entries) all.push(...(await ofEntry(it)));
  }
}

/** It must be called during the drop. */
export async function dropped(transfer: DataTransfer): Promise<Listing> {
  // Chromium cannot read entries in a page that is a local file, and other browsers have no handles.
  const list = (item: Item): Promise<Listing> =>
    item.getAsFileSystemHandle ? item.getAsFileSystemHandle().then((it) => ofHandle(it, "")) : ofEntry(item.webkitGetAsEntry());
  try {
    return (await Promise.all([...transfer.items].filter((it) => it.kind === "file").map(list))).flat();
  } catch {
    throw refusal(t("The browser cannot read what was dropped. Use the button to choose the folder."));
  }
}
