import { escape_html } from '../../core/html.js';
import { type Cell, cell_text } from '../cell.js';
import { visible } from './aligned.js';

export function as_html(rows: Cell[][], has_header: boolean): string {
  if (rows.length === 0) return '';
  const section = (name: string, tag: string, part: Cell[][]): string => {
    const element = (cell: Cell): string => `<${tag}>${visible(escape_html(cell_text(cell)), '<br>')}</${tag}>`;
    return `<${name}>\n${part.map((cells) => `<tr>${cells.map(element).join('')}</tr>\n`).join('')}</${name}>\n`;
  };
  const head = has_header ? section('thead', 'th', rows.slice(0, 1)) : '';
  return `<table>\n${head}${section('tbody', 'td', has_header ? rows.slice(1) : rows)}</table>\n`;
}
