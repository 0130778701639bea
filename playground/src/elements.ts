const by_id = <T = HTMLElement>(id: string): T => document.getElementById(id) as T;

/** The parts of index.html. */
export const elements = {
  file: by_id<HTMLInputElement>('file'),
  file_name: by_id<HTMLAnchorElement>('file-name'),
  open: by_id('open'),
  sample: by_id('sample'),
  large_sample: by_id('large-sample'),
  encoding: by_id<HTMLSelectElement>('encoding'),
  range: by_id<HTMLInputElement>('range'),
  columns: by_id<HTMLInputElement>('columns'),
  download: by_id('download'),
  problems: by_id('problems'),
  helper: by_id<HTMLSelectElement>('helper'),
  reset: by_id('reset'),
  file_fault: by_id('file-fault'),
  range_fault: by_id('range-fault'),
  grid: by_id('grid'),
  tables: by_id('tables'),
  tabs: by_id('tabs'),
  progress: by_id<HTMLProgressElement>('progress'),
  reading: by_id('reading'),
  extent: by_id('extent'),
  dialect: by_id<HTMLSelectElement>('dialect'),
  format: by_id<HTMLSelectElement>('format'),
  editor: by_id('editor'),
  status: by_id('status'),
  copy_code: by_id('copy-code'),
  copy_command: by_id('copy-command'),
  render_fault: by_id('render-fault'),
  text: by_id<HTMLTextAreaElement>('text'),
  page: by_id<HTMLIFrameElement>('page'),
};

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
