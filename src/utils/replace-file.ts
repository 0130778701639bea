import { node_module } from '../core/host.js';

/** Writes beside the file and renames over it, so that a reader or a failure meets the old content or the new. */
export function replace_file(name: string, data: string | Uint8Array): void {
  const fs = node_module('fs', 'writefile');
  const path = node_module('path', 'writefile');
  const old = fs.statSync(name, { throwIfNoEntry: false });
  // A device, a pipe or an open descriptor cannot be replaced, only written to.
  if ((old && !old.isFile()) || /^\/(?:dev\/(?:std|fd\/)|proc\/|sys\/)|[\\/]$|^$/.test(name)) {
    fs.writeFileSync(name, data);
    return;
  }
  // Renaming needs no right to the file itself, so ask.
  if (old) fs.accessSync(name, fs.constants.W_OK);
  let target = name;
  let folder = fs.realpathSync.native(path.dirname(target));
  // Link by link, since the last may point at a file that does not exist yet. A loop has failed above.
  while (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const link = fs.readlinkSync(target);
    target = path.isAbsolute(link) ? link : folder + path.sep + link;
    folder = fs.realpathSync.native(path.dirname(target));
  }
  const temporary = path.join(folder, `.${crypto.randomUUID()}.tmp`);
  const fd = fs.openSync(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(fd, data);
      if (old) {
        keep_owner(() => fs.fchownSync(fd, old.uid, old.gid));
        fs.fchmodSync(fd, old.mode & 0o7777);
      }
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keep_owner(chown: () => void): void {
  try {
    chown();
  } catch {
    // Only root may give a file away; for anyone else the new file is their own.
  }
}
