import type { CpuOutput, Diagnostic } from '@pmudb/model';
import { loadDatabases, type LoadOptions } from '../input/load.js';
import { generatorNamed, type GeneratorName } from './generators.js';

export interface GenerateTask {
  name: GeneratorName;
  input: string;
  bundle: string;
  /** The npm scope of packages. */
  scope?: string;
  options: LoadOptions;
}

export interface Generated {
  cpus: (CpuOutput<unknown> & { id: string })[];
  /** Those of reading the input. */
  diagnostics: Diagnostic[];
}

export async function generateCpus({
  name,
  input,
  bundle,
  scope,
  options,
}: GenerateTask): Promise<Generated> {
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const databases = await loadDatabases(input, {
    ...options,
    eventsOnly: name === 'c',
    onDiagnostic,
  });
  const generator = generatorNamed(name, bundle, scope);
  return {
    cpus: databases.map((database) => ({ id: database.id, ...generator.forCpu(database) })),
    diagnostics,
  };
}
