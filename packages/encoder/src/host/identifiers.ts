import { readCoreTypes, readMidrs, type CoreType } from './core-types.js';
import type { Files } from './files.js';

type Properties = ReadonlyMap<string, string>;

/** The `key : value` lines of one paragraph of a /proc file. */
function propertiesOf(text: string): Properties {
  const properties = new Map<string, string>();
  for (const line of text.split('\n')) {
    const colon = line.indexOf(':');
    if (colon > 0) properties.set(line.slice(0, colon).trim(), line.slice(colon + 1).trim());
  }
  return properties;
}

function numbers(properties: Properties, ...keys: string[]): number[] | undefined {
  const values = keys.map((key) => Number(properties.get(key) ?? NaN));
  return values.every(Number.isInteger) ? values : undefined;
}

function x86(processor: Properties): string | undefined {
  const [family, ...model] = numbers(processor, 'cpu family', 'model') ?? [];
  if (family === undefined || !processor.has('vendor_id')) return undefined;
  // Some hypervisors give the stepping as "unknown".
  const rest = [...model, ...(numbers(processor, 'stepping') ?? [])];
  return [
    processor.get('vendor_id'),
    family,
    ...rest.map((n) => n.toString(16).toUpperCase()),
  ].join('-');
}

function arm(processor: Properties): string | undefined {
  const fields = numbers(processor, 'CPU implementer', 'CPU variant', 'CPU part', 'CPU revision');
  if (!fields) return undefined;
  const [implementer = 0, variant = 0, part = 0, revision = 0] = fields;
  const midr = ((implementer << 24) | (variant << 20) | (0xf << 16) | (part << 4) | revision) >>> 0;
  return `0x${midr.toString(16).padStart(16, '0')}`;
}

function power(processor: Properties): string | undefined {
  const [, version, revision] =
    /\(pvr (\w{4}) (\w{4})\)/.exec(processor.get('revision') ?? '') ?? [];
  return version && `0x${version}${revision}`;
}

function riscv(processor: Properties): string | undefined {
  const ids = ['mvendorid', 'marchid', 'mimpid'].map((key) => processor.get(key));
  return ids.every(Boolean) ? ids.join('-') : undefined;
}

function s390({ read }: Files): string | undefined {
  const system = propertiesOf(read('/proc/sysinfo')?.split('\n\n')[0] ?? '');
  const machine = ['Manufacturer', 'Type', 'Model'].map((key) =>
    system.get(key)?.replace(/\s+/g, ','),
  );
  if (!machine.every(Boolean)) return undefined;
  const facility = /Counter facility: version=(\S+) authorization=(\w+)/.exec(
    read('/proc/service_levels') ?? '',
  );
  return [...machine, ...(facility?.slice(1) ?? [])].join(',');
}

/** Each kind of processor in the machine. */
export function identifyCores(files: Files): CoreType[] {
  const processors = (files.read('/proc/cpuinfo') ?? '').split(/\n\s*\n/).map(propertiesOf);
  const midrs = readMidrs(files);
  const listed = processors.flatMap(
    (each) => x86(each) ?? arm(each) ?? power(each) ?? riscv(each) ?? [],
  );
  const found = [midrs, listed].find(({ length }) => length > 0) ?? [s390(files) ?? []].flat();
  return readCoreTypes(files, [...new Set(found)], (cpu) =>
    arm(processors.find((each) => each.get('processor') === cpu) ?? new Map()),
  );
}
