// tsc never deletes, so the output of a removed source file would otherwise be published.
import { rmSync } from 'node:fs';

rmSync(new URL('../dist', import.meta.url), { recursive: true, force: true });
