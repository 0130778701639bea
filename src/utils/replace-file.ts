import { node_module, node_process } from '../core/host.js';
import { write_bytes } from '../core/output.js';

/** The mode that a file gets. By default a new one has 666 less the umask, and an existing one keeps its own. */
export interface Permissions {
  /** For a new file, less the umask. */
  when_new?: number;
  /** An existing file loses the rights that are not among these. */
  at_most?: number;
  exact?: number;
}

/** New content that is ready to take a file's place. */
export interface Replacement {
  commit(): void;
  discard(): void;
}

/** It is ready once it has been closed. */
export interface Draft extends Replacement {
  write(data: string | Uint8Array): void;
  close(): void;
}

interface OldFile {
  uid: number;
  gid: number;
  mode: number;
}

/** Writes beside the file and renames over it, so that a reader or a failure meets the old content or the new. */
export function replace_file(name: string, data: string | Uint8Array): void {
  stage_file(name, data).commit();
}

/** The first half of {@link replace_file}, which does all that is likely to fail and changes nothing yet. */
export function stage_file(name: string, data: string | Uint8Array, permissions: Permissions = {}): Replacement {
  const draft = draft_file(name, permissions);
  try {
    draft.write(data);
    draft.close();
  } catch (error) {
    draft.discard();
    throw error;
  }
  return draft;
}

/** As {@link stage_file}, for content that comes in pieces. */
export function draft_file(name: string, permissions: Permissions = {}): Draft {
  const fs = node_module('fs', 'writefile');
  const old = fs.statSync(name, { throwIfNoEntry: false });
  const target = /[\\/]$|^$/.test(name) ? name : follow_links(name);
  // Opened anew, a redirected stream would lose what it holds.
  if (typeof target === 'number') return held_draft((bytes) => write_bytes(target, bytes));
  // A device, a pipe or a file of the kernel's cannot be replaced, only written to.
  if ((old && !old.isFile()) || /^\/(?:proc|sys)\/|[\\/]$|^$/.test(target))
    return held_draft((bytes) => fs.writeFileSync(name, bytes));
  if (old) check_rights(name, old, permissions);
  return draft_beside(target, old, permissions);
}

function held_draft(write: (bytes: Uint8Array) => unknown): Draft {
  const pieces: Uint8Array[] = [];
  return {
    write: (data) => pieces.push(typeof data === 'string' ? new TextEncoder().encode(data) : bytes_of(data)),
    close() {},
    commit() {
      const { concat } = node_module('buffer', 'writefile').Buffer;
      write(concat(pieces));
    },
    discard() {},
  };
}

/** Renaming needs no right to the file itself, so ask. Whoever sets the mode may replace a read-only file of their own. */
function check_rights(name: string, old: OldFile, { exact, at_most }: Permissions): void {
  const fs = node_module('fs', 'writefile');
  const user = node_process('writefile').geteuid?.() ?? old.uid;
  const is_own = user === old.uid || user === 0;
  if (!is_own || (exact ?? at_most) === undefined) fs.accessSync(name, fs.constants.W_OK);
  const is_too_readable = exact === undefined && (old.mode & 0o044 & ~(at_most ?? 0o777)) !== 0;
  if (!is_own && (is_too_readable || (exact !== undefined && exact !== (old.mode & 0o7777))))
    throw Object.assign(new Error("it is another user's, so its mode cannot be set"), { code: 'EPERM' });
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

function draft_beside(
  target: string,
  old: OldFile | undefined,
  { when_new = 0o666, at_most = 0o777, exact }: Permissions,
): Draft {
  const fs = node_module('fs', 'writefile');
  const path = node_module('path', 'writefile');
  const temporary = path.join(path.dirname(target), `.${crypto.randomUUID()}.tmp`);
  const mode = exact ?? (old && old.mode & (0o7000 | at_most));
  const fd = fs.openSync(temporary, 'wx', mode === undefined ? when_new : mode & 0o600);
  let [is_open, has_owner] = [true, true];
  const release = (): void => {
    const was_open = is_open;
    is_open = false;
    if (was_open) fs.closeSync(fd);
  };
  const discard = (): void => {
    succeeds(release);
    fs.rmSync(temporary, { force: true });
  };
  const close = (): void => {
    if (old) has_owner = succeeds(() => fs.fchownSync(fd, old.uid, old.gid));
    if (mode !== undefined && has_owner) fs.fchmodSync(fd, mode);
    fs.fsyncSync(fd);
    release();
  };

  // Only root may give a file away. Anyone else keeps its owner by writing into it, with the whole copy to fall back on.
  const write_in_place = (): void => {
    succeeds(() => fs.chmodSync(target, mode as number));
    fs.writeFileSync(target, fs.readFileSync(temporary), { flush: true });
  };
  const commit = (): void => {
    try {
      if (has_owner || !succeeds(write_in_place)) fs.renameSync(temporary, target);
    } finally {
      discard();
    }
  };
  return { write: (data) => fs.writeFileSync(fd, data), close, commit, discard };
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
