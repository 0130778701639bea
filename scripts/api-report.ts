// Writes api-report.md: each entry's names, and every declaration that they reach. CI fails if it is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';

const exported: Record<string, { types?: string }> = JSON.parse(readFileSync('package.json', 'utf8')).exports;
const entries = Object.entries(exported).flatMap(([name, { types }]) =>
  types ? [{ name: `penlight-ts${name.slice(1)}`, types }] : [],
);
const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const reached = new Map<ts.Symbol, string>();

const target_of = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function reach(symbol: ts.Symbol): void {
  const statements = (symbol.declarations ?? [])
    .map((node): ts.Node => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent) && !node.parent.fileName.includes('node_modules'));
  if (reached.has(symbol) || !statements[0]) return;
  const file = statements[0].getSourceFile();
  const text = statements.map((node) => printer.printNode(ts.EmitHint.Unspecified, node, file)).join('\n');
  const module = relative('dist', file.fileName).split(/[\\/]/)[0];
  reached.set(
    symbol,
    `// ${module}: ${symbol.name}\n${text.replace(/^(?:export )?(?:declare )?| *private .*\n/gm, '')}`,
  );
  const visit = (node: ts.Node): void => {
    const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (named) reach(target_of(named));
    ts.forEachChild(node, visit);
  };
  statements.forEach(visit);
}

const sections = entries.map(({ name, types }) => {
  const symbols = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(types) as ts.Node) as ts.Symbol,
  );
  for (const symbol of symbols) reach(target_of(symbol));
  return `## ${name}\n\n${symbols
    .map((symbol) => `- ${symbol.name}`)
    .sort()
    .join('\n')}\n`;
});

writeFileSync(
  'api-report.md',
  `# Public API\n\nWritten by \`npm run api\`. A line that goes or changes here must not break a program.\n\n${sections.join('\n')}
## Declarations\n\n\`\`\`ts\n${[...reached.values()].sort().join('\n\n')}\n\`\`\`\n`,
);
