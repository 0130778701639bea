import { escape_html } from '../../core/html.js';
import type { Cell } from '../model/cell.js';
import { type Printable, readable_text, visible } from './text.js';

export function as_html({ rows, has_header, alignments }: Printable): string {
  if (rows.length === 0) return '';
  const styles = alignments.map((side) => (side ? ` style="text-align: ${side}"` : ''));
  const section = (name: string, tag: string, part: Cell[][]): string => {
    const element = (cell: Cell, j: number): string =>
      `<${tag}${styles[j]}>${visible(escape_html(readable_text(cell)), '<br>')}</${tag}>`;
    return `<${name}>\n${part.map((cells) => `<tr>${cells.map(element).join('')}</tr>\n`).join('')}</${name}>\n`;
  };
  const head = has_header ? section('thead', 'th', rows.slice(0, 1)) : '';
  return `<table>\n${head}${section('tbody', 'td', has_header ? rows.slice(1) : rows)}</table>\n`;
}
