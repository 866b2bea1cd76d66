import type { EncodedEvent } from '@pmudb/encoder';
import { Option, type Command } from 'commander';
import { answerEach } from '../answer-each.js';
import { withDatabaseOptions, type DatabaseOptions } from '../databases.js';
import { EventEncoders } from '../databases/encoders.js';
import { note, plain } from '../terminal.js';
import { describeEncoded, encodedJson } from '../views/encoded.js';

interface Options extends DatabaseOptions {
  json?: boolean;
  perf?: boolean;
}

const EXAMPLES = `
Examples:
  pmudb encode --cpu spr INST_RETIRED.ANY_P:u
  pmudb encode skl::UOPS_ISSUED:ANY:c=1:i          libpfm's spelling, which names the CPU
  pmudb encode --cpu adl cpu_atom/inst_retired.any_p/k
  pmudb encode --cpu wsm UOPS_ISSUED.ANY,cmask=2,inv,usr
  perf stat -e "$(pmudb encode --perf cycles:u)" true`;

function render(input: string, event: EncodedEvent, { json, perf }: Options): string {
  if (json) return JSON.stringify(encodedJson(input, event));
  return perf ? plain(event.perf.string) : describeEncoded(event);
}

async function encode(inputs: string[], options: Options): Promise<void> {
  const encoders = new EventEncoders(options);
  await answerEach(inputs, options.json, (input) =>
    encoders
      .answers(input, (encoder) => encoder.encodeAll(input))
      .map((event) => {
        for (const { message } of event.warnings) note(`warning: ${message}`);
        return render(input, event, options);
      }),
  );
}

export function define(program: Command): void {
  const command = program
    .command('encode')
    .summary('turn event names into register values')
    .description("Turn events, in libpfm's, perf's or FreeBSD's spelling, into register values.")
    .argument('<event...>', 'events with their modifiers; - reads one a line from stdin');
  withDatabaseOptions(command)
    .option('--json', 'print one JSON object a line')
    .addOption(new Option('--perf', 'print only the string for perf -e').conflicts('json'))
    .addHelpText('after', EXAMPLES)
    .action(encode);
}
