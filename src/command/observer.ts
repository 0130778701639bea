// How a run of `--watch` tells the process that watches what it reads.

/** Hears of each file and folder before it is read, whether or not it is there. */
export interface Observer {
  file(path: string): void;
  folder(path: string): void;
}

/** The name of the variable that such a run is given. */
export const IS_WATCHED = 'PENLIGHT_WATCHED';

/** Nothing, unless this process is such a run. */
export const observer = process.send && process.env[IS_WATCHED] ? reporter() : undefined;

function reporter(): Observer {
  // A template that is given the process's variables is not to see this one.
  delete process.env[IS_WATCHED];
  // If the watching has ended there is nobody to tell, which is no failure.
  const tell = (kind: keyof Observer) => (path: string) =>
    void process.send?.([kind, path], undefined, undefined, () => {});
  return { file: tell('file'), folder: tell('folder') };
}
