import type { Reply, Request, Sheet } from './reader.worker.js';

let running: Worker | undefined;

/** Reads a sheet off the page's thread. A later call abandons this one, which then never settles. */
export function read_sheet(request: Request, on_progress: (fraction: number) => void): Promise<Sheet> {
  running?.terminate();
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
  running = worker;
  worker.postMessage(request);
  return new Promise<Sheet>((resolve, reject) => {
    worker.onerror = () => reject(new Error('The reader could not be started.'));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== running) return;
      if ('progress' in data) on_progress(data.progress);
      else if ('sheet' in data) resolve(data.sheet);
      else reject(new Error(data.fault));
    };
  }).finally(() => worker.terminate());
}
