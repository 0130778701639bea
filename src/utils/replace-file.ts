import { node_module, node_process } from '../core/host.js';
import { write_bytes } from '../core/output.js';

/**
 * Writes beside the file and renames over it, so that a reader or a failure meets the old content or the new.
 *
 * @param mode Takes the place of the old file's, even if that was read-only.
 */
export function replace_file(name: string, data: string | Uint8Array, mode?: number): void {
  const fs = node_module('fs', 'writefile');
  const old = fs.statSync(name, { throwIfNoEntry: false });
  const target = /[\\/]$|^$/.test(name) ? name : follow_links(name);
  // Opened anew, a redirected stream would lose what it holds.
  if (typeof target === 'number')
    write_bytes(target, typeof data === 'string' ? new TextEncoder().encode(data) : bytes_of(data));
  // A device, a pipe or a file of the kernel's cannot be replaced, only written to.
  else if ((old && !old.isFile()) || /^\/(?:proc|sys)\/|[\\/]$|^$/.test(target)) fs.writeFileSync(name, data);
  else {
    // Renaming needs no right to the file itself, so ask.
    if (old && mode === undefined) fs.accessSync(name, fs.constants.W_OK);
    replace_regular_file(target, data, old, mode ?? old?.mode);
  }
}

/** The real path that a name leads to, which need not exist yet, or the descriptor of ours that it stands for. */
function follow_links(name: string): string | number {
  const fs = node_module('fs', 'writefile');
  const path = node_module('path', 'writefile');
  const own_descriptor = new RegExp(`^/(?:dev|proc/${node_process('writefile').pid}(?:/task/\\d+)?)/fd/(\\d+)$`);
  // A loop of links has already failed the caller's stat.
  for (let next = name; ; ) {
    const folder = fs.realpathSync.native(path.dirname(next));
    const target = path.join(folder, path.basename(next));
    const fd = own_descriptor.exec(target)?.[1];
    if (fd) return Number(fd);
    if (/^\/proc\/.*\/fd\//.test(target) || !fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink())
      return target;
    const link = fs.readlinkSync(target);
    next = path.isAbsolute(link) ? link : folder + path.sep + link;
  }
}

function replace_regular_file(
  target: string,
  data: string | Uint8Array,
  old: { uid: number; gid: number } | undefined,
  mode: number | undefined,
): void {
  const fs = node_module('fs', 'writefile');
  const path = node_module('path', 'writefile');
  const temporary = path.join(path.dirname(target), `.${crypto.randomUUID()}.tmp`);
  const fd = fs.openSync(temporary, 'wx', mode === undefined ? 0o666 : 0o600);
  try {
    let has_owner = true;
    try {
      fs.writeFileSync(fd, data);
      if (old) {
        has_owner = succeeds(() => fs.fchownSync(fd, old.uid, old.gid));
        if (!has_owner) succeeds(() => fs.fchownSync(fd, -1, old.gid));
      }
      if (mode !== undefined) fs.fchmodSync(fd, mode & 0o7777);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    // Only root may give a file away. Anyone else keeps its owner by writing into it, with the whole copy to fall back on.
    if (has_owner || !succeeds(() => fs.writeFileSync(target, data, { flush: true }))) fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function bytes_of(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
