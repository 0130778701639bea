// A menu driven by the arrow keys. Usage: npx tsx examples/menu.ts
import { must, stringx, utils } from 'penlight-ts';
import { autotermrestore, isatty, L_ECHO, L_ICANON, readansi, TCSANOW, tcgetattr, tcsetattr } from 'penlight-ts/system';

const DRINKS: [name: string, price: string][] = [
  ['Espresso', '2.50'],
  ['抹茶ラテ', '4.00'],
  ['Café crème', '3.20'],
  ['🧋 Bubble tea', '12.00'],
];
const MOVES: Record<string, number> = { '\x1b[A': -1, '\x1bOA': -1, '\x1b[B': 1, '\x1bOB': 1 };

function draw(selected: number): void {
  for (const [index, [name, price]] of DRINKS.entries()) {
    console.log(`${index === selected ? '>' : ' '} ${stringx.ljust(name, 16, '.')}${stringx.rjust(price, 6, '.')}`);
  }
}

async function choose(): Promise<string | undefined> {
  for (let selected = 0; ; process.stdout.write(`\x1b[${DRINKS.length}A`)) {
    draw(selected);
    const [key] = (await readansi())[0] ?? ['\x1b'];
    if (key === '\x1b') return undefined;
    if (key === '\n' || key === '\r') return DRINKS[selected]?.[0];
    selected = (selected + (MOVES[key] ?? 0) + DRINKS.length) % DRINKS.length;
  }
}

if (!isatty(0)) utils.quit(1, 'the menu needs a terminal');
must(autotermrestore());
must(tcsetattr(0, TCSANOW, { lflag: must(tcgetattr(0)).lflag & ~(L_ECHO | L_ICANON) }));
console.log('Arrows move, Enter picks, Escape leaves.');
console.log(`You picked ${(await choose()) ?? 'nothing'}.`);
