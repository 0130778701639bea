import type { Reply, Request, Sheet, Tables, Task } from './reader.worker.js';

/** It keeps the latest file open, for its other sheets and for downloads. */
let current: { worker: Worker; file: File; encoding: string | undefined } | undefined;
let latest_sheet = 0;

/** Reads a sheet off the page's thread. A later call abandons this one, which then never settles. */
export function read_sheet(
  file: File,
  encoding: string | undefined,
  sheet: string | undefined,
  on_progress: (fraction: number) => void,
): Promise<Sheet> {
  const id = ++latest_sheet;
  return ask({ file, encoding, task: { sheet } }, on_progress, () => id === latest_sheet) as Promise<Sheet>;
}

/** The cells of a range as the bytes of an xlsx. */
export function write_range(
  file: File,
  encoding: string | undefined,
  range: string | undefined,
): Promise<Uint8Array<ArrayBuffer>> {
  const task: Task = { xlsx: true, range };
  return ask(
    { file, encoding, task },
    () => {},
    () => true,
  ) as Promise<Uint8Array<ArrayBuffer>>;
}

export function find_tables(file: File, encoding: string | undefined): Promise<Tables> {
  return ask(
    { file, encoding, task: { tables: true } },
    () => {},
    () => true,
  ) as Promise<Tables>;
}

function ask(request: Request, on_progress: (fraction: number) => void, is_wanted: () => boolean): Promise<unknown> {
  const { file, encoding } = request;
  if (current?.file !== file || current.encoding !== encoding) {
    current?.worker.terminate();
    current = {
      worker: new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' }),
      file,
      encoding,
    };
  }
  const { worker } = current;
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(request, [port2]);
  return new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error('The reader could not be started.'));
    port1.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (!('progress' in data)) port1.close();
      if (!is_wanted()) return;
      if ('progress' in data) on_progress(data.progress);
      else if ('result' in data) resolve(data.result);
      else reject(new Error(data.fault));
    };
  });
}
