import { Eta } from 'eta';
import { must } from 'penlight-ts';
import { views } from 'penlight-ts/template/views';
import { many, rows, words } from './data.js';
import { type Task, task } from './harness.js';

const site = views(
  {
    'base.html': '<title>$(title)</title>\n$(content)\n',
    'page.html':
      "# layout('base.html')\n<table>\n# for (const row of rows) {\n$(include('row.html', { row }))\n# }\n</table>\n",
    'row.html': '<tr><td>$(row.name)</td><td>$(row.note)</td><td>$(row.total) $(currency)</td></tr>\n',
  },
  { reload: false },
);

const eta = new Eta({ autoTrim: false });
eta.loadTemplate('@base', '<title><%= it.title %></title>\n<%~ it.body %>\n');
eta.loadTemplate(
  '@page',
  "<% layout('@base') %><table>\n<% for (const row of it.rows) { %><%~ include('@row', { row }) %>\n<% } %></table>",
);
eta.loadTemplate(
  '@row',
  '<tr><td><%= it.row.name %></td><td><%= it.row.note %></td><td><%= it.row.total %> <%= it.currency %></td></tr>',
);

const race = (name: string, fields: number): Task =>
  task({
    name,
    target: 1.2,
    inputs: many(10, () => ({
      ...Object.fromEntries(many(fields, (i) => [`field${i}`, i])),
      title: words(3),
      currency: 'kr',
      rows: rows(100),
    })),
    contenders: { ours: (env) => must(site.render('page.html', env)), Eta: (env) => eta.render('@page', env) },
  });

export const viewing: Task[] = [
  race('a layout around 100 includes', 0),
  race('100 includes, with 200 fields in `env`', 200),
];
