import type { Command } from 'commander';
import { answerEach } from '../answer-each.js';
import { withDatabaseOptions, type DatabaseOptions } from '../databases.js';
import { EventEncoders } from '../databases/encoders.js';
import { decodedJson, describeDecoded } from '../views/decoded.js';

interface Options extends DatabaseOptions {
  json?: boolean;
}

const EXAMPLES = `
Examples:
  pmudb decode --cpu skl 0x1d3010e                 a raw event select
  pmudb decode --cpu spr 0x12a,0x3fbfc00001        with its extra register
  pmudb decode --cpu amdzen4 r1000000c7
  pmudb decode --cpu spr uncore_imc/event=0x5,umask=0xcf/`;

async function decode(inputs: string[], options: Options): Promise<void> {
  const encoders = new EventEncoders(options);
  await answerEach(inputs, options.json, (input) =>
    encoders
      .answers(input, (lazy) => lazy.use((encoder) => encoder.decode(input)))
      .map((decoded) =>
        options.json ? JSON.stringify(decodedJson(input, decoded)) : describeDecoded(decoded),
      ),
  );
}

export function define(program: Command): void {
  const command = program
    .command('decode')
    .summary('turn register values into event names')
    .description('Show the bit fields of a register value, and every event name that fits it.')
    .argument('<value...>', '0x5301c0, r01c0 or cpu/event=0xc0/; - reads one a line from stdin');
  withDatabaseOptions(command)
    .option('--json', 'print one JSON object a line')
    .addHelpText('after', EXAMPLES)
    .action(decode);
}
