// The files in what was dropped, with all its folders.

/** Each file with its path. */
export type Listing = [string, File][];

type Handle = FileSystemFileHandle | (FileSystemDirectoryHandle & { values(): AsyncIterable<Handle> });
type Item = DataTransferItem & { getAsFileSystemHandle?(): Promise<Handle | null> };

async function ofHandle(handle: Handle, folder: string): Promise<Listing> {
  if (handle.kind === "file") return [[folder + handle.name, await handle.getFile()]];
  const all: Listing = [];
  for await (const it of handle.values()) all.push(...(await ofHandle(it, `${folder}${handle.name}/`)));
  return all;
}

async function ofEntry(entry: FileSystemEntry): Promise<Listing> {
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

async function ofItem(item: Item): Promise<Listing> {
  const file = item.getAsFile();
  // Chromium cannot read entries in a page that is a local file, and other browsers have no handles.
  const found = item.getAsFileSystemHandle ? await item.getAsFileSystemHandle() : item.webkitGetAsEntry();
  // A file that is on no disk, such as an attachment, has neither.
  if (!found) return file ? [[file.name, file]] : [];
  return "kind" in found ? ofHandle(found, "") : ofEntry(found);
}

/** It must be called during the drop. It fails if the browser cannot read a folder. */
export async function dropped(transfer: DataTransfer): Promise<Listing> {
  return (await Promise.all([...transfer.items].filter((it) => it.kind === "file").map(ofItem))).flat();
}
