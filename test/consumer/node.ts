// Compiled by scripts/check-install.sh as a strict consumer with @types/node.
import { must } from 'penlight-ts';
import { L_ECHO, readansi, tcgetattr } from 'penlight-ts/system';
import { fprintf } from 'penlight-ts/utils';

export const key: [string, 'char' | 'ansi'] = must(await readansi(1));
fprintf(process.stderr, '%d', must(tcgetattr(process.stdin)).lflag & L_ECHO);
